import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import {
	directionOf,
	eventTimeAt,
	numberAt,
	signedAmount,
	textAt,
	valueAt,
} from '../values/records';
import { amountText } from '../values/writtenAmount';

/** Adds the amount as a person reads it, to a balance or a transaction. */
export function withAmountText(result: Result): Result {
	const text = amountText(numberAt(result.simple, 'amount'), textAt(result.simple, 'currency'));
	return { ...result, simple: { ...result.simple, amountText: text } };
}

export function accountItem(raw: IDataObject): Result {
	// The bank writes the branch code and the account number as one.
	const identification = textAt(raw, 'Account.Identification') ?? '';
	const isJoined =
		/SortCodeAccountNumber$/.test(textAt(raw, 'Account.SchemeName') ?? '') &&
		identification.length > 11;
	const simple = {
		accountId: textAt(raw, 'AccountId'),
		name: textAt(raw, 'Nickname', 'Name', 'Account.Name'),
		accountNumber: isJoined ? identification.slice(6) : identification || null,
		branchCode: isJoined ? identification.slice(0, 6) : null,
		holder: textAt(raw, 'Account.Name'),
		type: textAt(raw, 'AccountType', 'Type'),
		subtype: textAt(raw, 'AccountSubType', 'Subtype'),
		currency: textAt(raw, 'Currency'),
		status: textAt(raw, 'Status'),
	};
	return { simple, raw };
}

export function accountName({ name, accountNumber, accountId }: IDataObject): string {
	return (
		[name, accountNumber && `(${accountNumber})`].filter(Boolean).join(' ') || String(accountId)
	);
}

function descriptionOf(raw: IDataObject): string | null {
	const otherParty = directionOf(raw) === 'out' ? 'CreditorAccount' : 'DebtorAccount';
	const paths = [
		'TransactionInformation',
		'Description',
		'MerchantDetails.MerchantName',
		`${otherParty}.Name`,
	];
	return paths.map((path) => textAt(raw, path)).find((text) => text?.trim()) ?? null;
}

export function transactionItem(raw: IDataObject, accountId: string): Result {
	const bookedAt = eventTimeAt(raw, 'BookingDateTime', 'ValueDateTime');
	const simple = {
		date: bookedAt?.slice(0, 10) ?? null,
		amount: signedAmount(raw),
		currency: textAt(raw, 'Amount.Currency'),
		description: descriptionOf(raw),
		reference: textAt(raw, 'TransactionReference', 'SupplementaryData.Reference'),
		balance: signedAmount(valueAt(raw, 'Balance')),
		status: textAt(raw, 'Status'),
		bookedAt,
		transactionId: textAt(raw, 'TransactionId'),
		accountId: textAt(raw, 'AccountId') ?? accountId,
	};
	return { simple, raw };
}

export function transactionName({ simple }: Result): string {
	const name = [simple.date, simple.description ?? simple.reference ?? simple.transactionId];
	return name.filter(Boolean).join(' ').slice(0, 60) || 'no details';
}

/** Says what could not be read of a transaction. Such a one is kept. */
export function oddityOf(transaction: Result): string | undefined {
	const { simple, raw } = transaction;
	const lacks = [
		simple.date === null && 'no readable date, so it may be from outside the period',
		simple.amount === null && 'no readable amount, so totals leave it out',
		Number(simple.amount) > 0 && !directionOf(raw) && 'no word on whether it is money in or out',
		simple.balance === null && valueAt(raw, 'Balance.Amount') && 'no readable balance',
	].filter(Boolean);
	if (lacks.length === 0) return undefined;
	return `The bank sent a transaction (${transactionName(transaction)}) with ${lacks.join(', and ')}. It is in the output; check it against a statement.`;
}
