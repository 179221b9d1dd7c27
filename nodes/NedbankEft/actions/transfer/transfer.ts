import {
	amountField,
	payeeAccountField,
	payeeBankField,
	payeeNameField,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import { text } from '../../../shared/descriptions/fields';
import {
	descriptionOf,
	identify,
	statementReference,
	type Instruction,
} from '../../../shared/money/instruction';
import type { Input } from '../../../shared/operation/input';
import type { Bank } from '../../../shared/transport/Bank';
import { onTheWire, parseRand } from '../../../shared/values/amount';
import { parseAccountNumber, parseBranchCode } from '../../../shared/values/identifiers';
import { textOfAtMost } from '../../../shared/values/text';
import { fromAccountField } from '../fields';

/* A payment to a bank account. Sent or filed, it is one instruction, so it cannot go both ways. */

const parseName = textOfAtMost(350);

export const transferFields = [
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
];

type Account = Record<'AccountNumber' | 'AccountHolder', string>;

export type Transfer = {
	DebtorAccount: Account;
	CreditorAccount: Account & { BankCode: string };
	TransactionAmount: Record<'Amount' | 'Currency', string>;
	Reference: string;
	Description: string;
	ChannelIndicator: string;
};

export function planTransfer(
	input: Input,
	bank: Bank,
): Omit<Instruction, 'send' | 'repeatCheck'> & { request: Transfer } {
	const identity = identify(input, bank, 'transfer.create');
	const amount = input.get('amount', parseRand);
	const payee = {
		BankCode: input.get('payeeBranchCode', parseBranchCode),
		AccountNumber: input.get('payeeAccountNumber', parseAccountNumber),
		AccountHolder: input.get('payeeName', parseName),
	};
	const payer = {
		AccountNumber: input.get('fromAccountNumber', parseAccountNumber),
		AccountHolder: input.get('fromAccountHolder', parseName),
	};
	const Reference = statementReference(input, identity);
	const Description = descriptionOf(input, identity);
	const sum = { amount: amount.value, currency: amount.currency };
	return {
		...identity,
		amount: amount.value,
		terms: { ...sum, from: payer.AccountNumber, to: payee.AccountNumber, toBank: payee.BankCode },
		payeeName: payee.AccountHolder,
		statementReference: Reference,
		description: Description,
		request: {
			DebtorAccount: payer,
			CreditorAccount: payee,
			TransactionAmount: onTheWire(amount),
			Reference,
			Description,
			ChannelIndicator: 'Mobile',
		},
		summary: { ...sum, payeeName: payee.AccountHolder, accountNumber: payee.AccountNumber },
	};
}
