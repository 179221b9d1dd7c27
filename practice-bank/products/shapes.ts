import type { Account, Transaction } from '../core/account';
import type { Bank } from '../core/bank';
import { dayOf, DAY_MS, iso, OWN_BRANCH_CODE, startOfDay, toDecimal } from '../core/values';
import { plainDate } from '../core/rules';
import type { Call } from '../http/route';

/** The wrong host that the bank's older products put in their links. */
export const STRAY_HOST = 'http://localhost:3000/api';

export function envelope(data: unknown, self: string, extra?: object): object {
	return { Data: data, ...extra, Links: { Self: self }, Meta: { TotalPages: 1 } };
}

export function olderEnvelope(data: unknown, path: string, extra?: object): object {
	return { Data: data, ...extra, Links: { self: STRAY_HOST + path }, Meta: { 'total-pages': 1 } };
}

export function randText(cents: number): { Amount: string; Currency: string } {
	return { Amount: toDecimal(cents), Currency: 'ZAR' };
}

/** An unsigned number in rand, with the direction beside it. */
export function signedAmount(cents: number): {
	Amount: { Amount: number; Currency: string };
	CreditDebitIndicator: string;
} {
	return {
		Amount: { Amount: Math.abs(cents) / 100, Currency: 'ZAR' },
		CreditDebitIndicator: cents < 0 ? 'Debit' : 'Credit',
	};
}

export function identification({ number, name }: Account): object {
	return {
		SchemeName: 'SortCodeAccountNumber',
		Identification: OWN_BRANCH_CODE + number,
		Name: name,
		SecondaryIdentification: number,
	};
}

export function accountRecord(account: Account): object {
	const personal = account.kind === 'personal';
	return {
		AccountId: account.id,
		...(personal && { Status: 'Enabled', StatusUpdateDateTime: '2024-03-01T06:00:00.000Z' }),
		Currency: 'ZAR',
		AccountType: personal ? 'Personal' : 'Business',
		AccountSubType: account.subType,
		Nickname: account.name,
		Account: personal ? [identification(account)] : identification(account),
	};
}

export function balanceRecord(bank: Bank, account: Account, type: string): object {
	return {
		AccountId: account.id,
		...signedAmount(account.balance),
		Type: type,
		DateTime: iso(bank.now()),
	};
}

export function transactionRecord(account: Account, row: Transaction): object {
	const code = { Code: row.amount < 0 ? '161' : '194' };
	return {
		AccountId: account.id,
		TransactionId: row.id,
		TransactionReference: row.reference,
		...signedAmount(row.amount),
		Status: row.status,
		BookingDateTime: iso(row.bookedAt),
		TransactionInformation: row.description,
		Balance: { ...signedAmount(row.balanceAfter), Type: 'InterimBooked' },
		...(account.kind === 'personal'
			? { BankTransactionCode: code, ProprietaryBankTransactionCode: code }
			: { Amount: randText(Math.abs(row.amount)) }),
		...row.overrides,
	};
}

/** Two optional plain dates as the first and last moment of those South African days. */
export function dayRange(call: Call, fromName: string, toName: string): [number, number] {
	const from = call.optionalQuery(fromName, plainDate);
	const to = call.optionalQuery(toName, plainDate);
	return [from ? startOfDay(from) : -Infinity, to ? startOfDay(to) + DAY_MS - 1 : Infinity];
}

export function paymentReferenceNumber(bank: Bank): string {
	return `${dayOf(bank.now()).replaceAll('-', '')}/PRACTICE/4917${bank.nextNumber()}`;
}
