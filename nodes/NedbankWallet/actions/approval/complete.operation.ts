import { identify, type MoneyOperation } from '../../../shared/money/instruction';
import { waitOption, waitSecondsOf } from '../../../shared/wallet/asking';
import { walletInstruction } from '../../../shared/wallet/instruction';
import { approvedToken } from '../../../shared/wallet/owner';
import { perform } from '../../../shared/wallet/perform';
import { checkNotExpired, openTicket, ticketField } from '../../../shared/wallet/ticket';
import { openedWallet } from '../../approval/openedWallet';

export const complete: MoneyOperation = {
	value: 'complete',
	name: 'Complete',
	action: 'Complete approved request',
	description: 'Carry out what a ticket stands for, once the owner has approved it',
	approvedByPerson: true,
	fields: [ticketField],
	options: [waitOption],
	async plan(input, bank) {
		const ticket = await openTicket(input, bank.app);
		const { request } = ticket;
		if (request?.money) {
			const identity = identify(input, bank, request.money.operation, request.money.reference);
			const seconds = waitSecondsOf(input);
			const instruction = walletInstruction(bank, identity, request, async () => ({
				approved: true,
				token: await approvedToken(bank, ticket, request, seconds),
			}));
			return { ...instruction, checkNew: () => checkNotExpired(ticket) };
		}
		const seconds = waitSecondsOf(input);
		checkNotExpired(ticket);
		if (input.isSafetyOn('options.dryRun')) {
			const record = { status: 'DryRun', ...request?.summary, dryRun: true };
			return async () => ({ simple: record, raw: record });
		}
		if (!request) return async () => await openedWallet(bank, ticket.callbackId, seconds);
		return async () =>
			await perform(bank, request, await approvedToken(bank, ticket, request, seconds));
	},
};
