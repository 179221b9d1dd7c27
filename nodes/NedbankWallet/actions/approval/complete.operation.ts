import type { MoneyOperation } from '../../../shared/money/instruction';
import { waitOption, waitSecondsOf } from '../../approval/asking';
import { approvedToken } from '../../approval/owner';
import { perform, walletInstruction } from '../../approval/perform';
import { checkNotExpired, openTicket, ticketField } from '../../approval/ticket';
import { openedWallet } from '../common';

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
		const seconds = waitSecondsOf(input);
		if (request?.money) {
			const instruction = walletInstruction(
				bank,
				request,
				request.money,
				async () => await approvedToken(bank, ticket, request, seconds),
			);
			return { ...instruction, checkNew: () => checkNotExpired(ticket) };
		}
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
