import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import { signedAmount, textAt, timeAt, valueAt } from '../values/records';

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

export function balanceItem(raw: IDataObject, accountId: string | null): Result {
	const simple = {
		accountId: textAt(raw, 'AccountId') ?? accountId,
		amount: signedAmount(raw),
		currency: textAt(raw, 'Amount.Currency'),
		type: textAt(raw, 'Type'),
		asOf: timeAt(raw, 'DateTime'),
	};
	return { simple, raw };
}

export function transactionItem(raw: IDataObject, accountId: string): Result {
	const bookedAt = timeAt(raw, 'BookingDateTime') ?? timeAt(raw, 'ValueDateTime');
	const simple = {
		date: bookedAt?.slice(0, 10) ?? null,
		amount: signedAmount(raw),
		currency: textAt(raw, 'Amount.Currency'),
		description: textAt(raw, 'TransactionInformation', 'Description'),
		reference: textAt(raw, 'TransactionReference', 'SupplementaryData.Reference'),
		balance: signedAmount(valueAt(raw, 'Balance')),
		status: textAt(raw, 'Status'),
		bookedAt,
		transactionId: textAt(raw, 'TransactionId'),
		accountId: textAt(raw, 'AccountId') ?? accountId,
	};
	return { simple, raw };
}
