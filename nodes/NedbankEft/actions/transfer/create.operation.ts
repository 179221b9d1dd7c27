import {
	amountField,
	descriptionOption,
	payeeAccountField,
	payeeBankField,
	payeeNameField,
	statementReferenceOption,
	unconfirmedNotice,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import { text } from '../../../shared/descriptions/fields';
import {
	descriptionOf,
	identify,
	statementReference,
	type MoneyOperation,
} from '../../../shared/money/instruction';
import type { Result } from '../../../shared/operation/types';
import { checkNotRejected } from '../../../shared/transport/errorReplies';
import { onTheWire, parseRand } from '../../../shared/values/amount';
import { parseAccountNumber, parseBranchCode } from '../../../shared/values/identifiers';
import { isPaid } from '../../../shared/values/paymentStatus';
import { dataOf, textAt } from '../../../shared/values/records';
import { textOfAtMost } from '../../../shared/values/text';
import { fromAccountField } from '../common';

const parseName = textOfAtMost(350);

export const createTransfer: MoneyOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create instant transfer',
	description: 'Pay a bank account from your own. Nobody is asked to approve.',
	fields: [
		unconfirmedNotice,
		fromAccountField,
		text({
			label: 'From Account Holder',
			name: 'fromAccountHolder',
			example: 'Protea Trading',
			description: 'The name on your account',
		}),
		amountField,
		payeeNameField,
		payeeBankField,
		payeeAccountField,
		uniqueReferenceField,
	],
	options: [statementReferenceOption, descriptionOption],
	plan(input, bank) {
		const identity = identify(input, bank, 'transfer.create');
		const amount = input.get('amount', parseRand);
		const payee = {
			BankCode: input.get('payeeBranchCode', parseBranchCode),
			AccountNumber: input.get('payeeAccountNumber', parseAccountNumber),
			AccountHolder: input.get('payeeName', parseName),
		};
		const body = {
			DebtorAccount: {
				AccountNumber: input.get('fromAccountNumber', parseAccountNumber),
				AccountHolder: input.get('fromAccountHolder', parseName),
			},
			CreditorAccount: payee,
			TransactionAmount: onTheWire(amount),
			Reference: statementReference(input, identity),
			Description: descriptionOf(input, identity),
			ChannelIndicator: 'Mobile',
		};
		const summary = {
			amount: amount.value,
			currency: amount.currency,
			payeeName: payee.AccountHolder,
			accountNumber: payee.AccountNumber,
		};
		const send = async (): Promise<Result> => {
			const raw = dataOf(
				await bank.json({
					path: '/v1/instant-eft/transfer',
					auth: 'payments',
					body,
					key: identity.keys.forStep('send'),
					movesMoney: true,
				}),
			);
			const status = textAt(raw, 'Status') ?? 'Accepted';
			checkNotRejected(status);
			return {
				simple: {
					paid: isPaid(status),
					status,
					...summary,
					paymentId: textAt(raw, 'TransactionId'),
				},
				raw,
			};
		};
		return { ...identity, repeatCheck: 'day', amount: amount.value, request: body, summary, send };
	},
};
