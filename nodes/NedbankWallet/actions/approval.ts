import { includePinOption } from '../../shared/execution/commonFields';
import { text } from '../../shared/execution/fields';
import type { MoneyOperation, ReadOperation } from '../../shared/execution/operation';
import { parseId } from '../../shared/values/text';
import { fetchCallback } from '../../shared/wallet/results';
import { waitOption, waitSecondsOf } from '../approval/asking';
import { approvedToken } from '../approval/owner';
import { perform, walletInstruction } from '../approval/perform';
import { checkNotExpired, openTicket, ticketField } from '../approval/ticket';
import { openedWallet } from './createWallet';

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

export const getResult: ReadOperation = {
	value: 'getResult',
	name: 'Get Result',
	action: 'Get wallet request result',
	description: 'Ask what became of a request that was answered with a callback ID',
	fields: [
		text(
			'Callback ID',
			'callbackId',
			'3f6b2a90-5c1d-4e78-b204-9d7e8a1c6f35',
			"The callbackId from an earlier step's output",
		),
	],
	options: [includePinOption],
	read: async (input, bank) =>
		await fetchCallback(bank, input.get('callbackId', parseId), input.isOn('options.includePin')),
};
