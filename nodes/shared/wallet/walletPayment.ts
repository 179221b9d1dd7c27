import type { IDataObject } from 'n8n-workflow';

import { uniqueReferenceField } from '../descriptions/commonFields';
import { toggle } from '../descriptions/fields';
import { identify, type Identity, type MoneyOperation } from '../money/instruction';
import type { Input } from '../operation/input';
import type { Described } from '../operation/types';
import type { Bank } from '../transport/Bank';
import type { Amount } from '../values/amount';
import { parseId } from '../values/text';
import { walletIdField } from './fields';
import { approvalField, approvalOptions, ask, askingOf, requested } from './asking';
import { walletInstruction, type Asked } from './instruction';
import { approvedToken } from './owner';
import type { WalletRequest } from './ticket';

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
	/** Runs just before the owner is asked. It gives the ID of an intent that the bank has made. */
	beforeAsking?(walletId: string): Promise<string>;
}

interface PaymentDefinition extends Described {
	takesCallback?: boolean;
	hasNoAmount?: boolean;
	payment(input: Input, identity: Identity, bank: Bank): Payment;
}

function requestFor(
	walletId: string,
	identity: Identity,
	payment: Payment,
	callbackUrl?: string,
): WalletRequest {
	const { amount } = payment;
	return {
		walletId,
		intent: {
			Permissions: [payment.permission ?? 'DoEFT'],
			ToWalletId: payment.toWalletId,
			Amount: amount?.text.replace(/\.00$/, ''),
		},
		method: 'POST',
		path: payment.path,
		body: {
			...payment.body,
			ExternalUniqueId: identity.keys.uuid,
			...(callbackUrl && { CallbackUrl: callbackUrl }),
		},
		answer: payment.answer ?? 'booking',
		summary: {
			...(amount && { amount: amount.value, currency: amount.currency }),
			...payment.summary,
			walletId,
		},
		money: { operation: identity.operation, reference: identity.reference, amount: amount?.value },
	};
}

/** Turns "what to send" into an operation that gets the owner's approval either way. */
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
			const identity = identify(input, bank, operation);
			const walletId = input.get('walletId', parseId);
			const planned = payment(input, identity, bank);
			const asking = askingOf(input);
			const callbackUrl = input.isOn('options.useCallback') ? bank.app.redirectUrl : undefined;
			const request = requestFor(walletId, identity, planned, callbackUrl);

			const askOwner = async (): Promise<Asked> => {
				const { prompt, ticket } = await ask(bank, request, await planned.beforeAsking?.(walletId));
				if (asking.isRequest)
					return { approved: false, output: await requested(bank, asking, prompt, ticket) };
				return {
					approved: true,
					token: await approvedToken(bank, ticket, request, asking.seconds),
				};
			};
			return {
				...walletInstruction(bank, identity, request, askOwner),
				checkNew: planned.checkNew,
			};
		},
	};
}
