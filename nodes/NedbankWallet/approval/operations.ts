import type { IDataObject } from 'n8n-workflow';

import { uniqueReferenceField } from '../../shared/descriptions/commonFields';
import { shownWhen, text, toggle } from '../../shared/descriptions/fields';
import { identify, type Identity, type MoneyOperation } from '../../shared/money/instruction';
import type { Input } from '../../shared/operation/input';
import type { Described, ReadOperation } from '../../shared/operation/types';
import type { Bank } from '../../shared/transport/Bank';
import type { Amount } from '../../shared/values/amount';
import { badValue } from '../../shared/values/refusal';
import { parseId } from '../../shared/values/text';
import { approvalField, approvalOptions, ask, askingOf, ticketKeys } from './asking';
import { approvedToken } from './owner';
import { perform, walletInstruction } from './perform';
import {
	checkNotExpired,
	openTicket,
	ticketField,
	type Ticket,
	type WalletRequest,
} from './ticket';

/* Turns "what to send" into an operation that gets the owner's approval either way. */

export const walletIdField = text({
	label: 'Wallet ID',
	name: 'walletId',
	example: '55',
	description: 'The walletId from the output of Wallet → Create or Link',
});

const callbackOption = toggle({
	label: 'Send Result to Trigger',
	name: 'useCallback',
	description:
		"Whether to go on at once, and have the bank post the result to the Nedbank Trigger. The bank's guide does not use this, so try it in the sandbox first.",
});

interface Payment {
	path: string;
	/** `ExternalUniqueId` is added. */
	body: IDataObject;
	amount?: Amount;
	/** `DoEFT` unless the bank names another. */
	permission?: string;
	toWalletId?: string;
	summary?: IDataObject;
	answer?: WalletRequest['answer'];
	checkNew?(): void;
	/** Runs just before the owner is asked. It may give the ID of an intent that the bank has made. */
	beforeAsking?(walletId: string): Promise<string | null>;
}

interface PaymentDefinition extends Described {
	takesCallback?: boolean;
	payment(input: Input, identity: Identity, bank: Bank): Payment;
}

export function walletPayment(
	{ payment, takesCallback, ...described }: PaymentDefinition,
	operation = `wallet.${described.value}`,
): MoneyOperation {
	return {
		...described,
		approvedByPerson: true,
		fields: [walletIdField, ...(described.fields ?? []), uniqueReferenceField, approvalField()],
		options: [
			...(described.options ?? []),
			...approvalOptions,
			...(takesCallback ? [callbackOption] : []),
		],
		plan(input, bank) {
			const walletId = input.get('walletId', parseId);
			const identity = identify(input, bank, operation);
			const {
				path,
				body,
				amount,
				permission,
				toWalletId,
				summary,
				answer,
				checkNew,
				beforeAsking,
			} = payment(input, identity, bank);
			const asking = askingOf(input);
			const money = { operation, reference: identity.reference, amount: amount?.value };
			const request: WalletRequest = {
				walletId,
				intent: {
					Permissions: [permission ?? 'DoEFT'],
					ToWalletId: toWalletId,
					Amount: amount?.text.replace(/\.00$/, ''),
				},
				method: 'POST',
				path,
				body: {
					...body,
					ExternalUniqueId: identity.keys.uuid,
					...(input.isOn('options.useCallback') && { CallbackUrl: bank.app.redirectUrl }),
				},
				answer: answer ?? 'booking',
				summary: {
					...(amount && { amount: amount.value, currency: amount.currency }),
					...summary,
					walletId,
				},
				money,
			};
			const instruction = walletInstruction(bank, request, money, async () => {
				const [ticket, output] = await ask(bank, asking, request, await beforeAsking?.(walletId));
				return output ?? (await approvedToken(bank, ticket, request, asking.seconds));
			});
			return { ...instruction, checkNew };
		},
	};
}

type Call = Pick<WalletRequest, 'method' | 'path' | 'answer'> & { summary?: IDataObject };

interface CallDefinition extends Described {
	/** An approval to read lasts, so its ticket can be used again. */
	isRead: boolean;
	call(input: Input): Call;
}

async function savedReadTicket(input: Input, bank: Bank): Promise<[Ticket, string]> {
	const ticket = await openTicket(input, bank.app);
	checkNotExpired(ticket);
	if (ticket.request?.intent.Permissions[0] === 'ReadBalance')
		return [ticket, ticket.request.walletId];
	throw badValue("'Ticket' is not one for reading a wallet", 'Use the ticket from Wallet → Get.');
}

/** An operation that needs the owner's approval and moves no money. */
export function walletCall({ call, isRead, ...described }: CallDefinition): ReadOperation {
	return {
		...described,
		fields: [
			approvalField(isRead ? { ticket: 'Use a Saved Ticket' } : {}),
			...shownWhen({ approval: ['wait', 'request'] }, walletIdField),
			...(isRead
				? shownWhen(
						{ approval: ['ticket'] },
						{
							...ticketField,
							description:
								'The ticket from an earlier run of Wallet → Get. It needs no PIN for 30 days.',
						},
					)
				: []),
			...(described.fields ?? []),
		],
		options: approvalOptions,
		async read(input, bank) {
			const asking = askingOf(input);
			const [saved, walletId] =
				input.given('approval') === 'ticket'
					? await savedReadTicket(input, bank)
					: [undefined, input.get('walletId', parseId)];
			const { summary, ...rest } = call(input);
			const request: WalletRequest = {
				...rest,
				walletId,
				intent: { Permissions: [isRead ? 'ReadBalance' : 'DoEFT'] },
				summary: { ...summary, walletId },
			};
			const [ticket, output] = saved ? [saved] : await ask(bank, asking, request);
			if (output) return output;
			const results = await perform(
				bank,
				request,
				await approvedToken(bank, ticket, request, asking.seconds),
			);
			const added = request.answer === 'wallet' ? await ticketKeys(bank, ticket) : undefined;
			return results.map((result) => ({ ...result, added }));
		},
	};
}
