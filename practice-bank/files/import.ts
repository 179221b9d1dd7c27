import Papa from 'papaparse';
import type { Account } from '../core/account';
import type { Bank } from '../core/bank';
import { book, bookReturn, requireFunds, type Booking, type LedgerEntry } from '../core/ledger';
import { found, invalid } from '../core/refusal';
import { accountNumber, branchCode, matching, twoDecimals } from '../core/rules';
import { toCents } from '../core/values';

export interface ImportOptions {
	/** How the payer's statement shows the batch. Singly by default. */
	debit?: 'singly' | 'oneSum';
	/** Headings to pass over. */
	skipRows?: number;
}

const COLUMNS = 10;
const MOST_ROWS = 2000;
const RETURNABLE = ['import', 'instant-eft'];
const words = matching(/^[A-Za-z\d ./-]{1,30}$/, '1 to 30 characters, none of them special');

function bookingOf(bank: Bank, cells: string[], row: string): Booking {
	if (cells.length !== COLUMNS) throw invalid(row, `must have ${COLUMNS} columns`);
	const [from, holder, description, to, , branch, name, reference, amount] = cells;
	const payer = bank.accounts.get(from);
	if (payer?.kind !== 'personal' && payer?.kind !== 'business')
		throw invalid(`${row}: from account number`, 'is not an account of this profile');
	words(holder, `${row}: from account name`);
	words(name, `${row}: beneficiary name`);
	return {
		kind: 'import',
		from: payer.number,
		to: accountNumber(to, `${row}: beneficiary account number`),
		toBranchCode: branchCode(branch, `${row}: branch code`),
		amount: toCents(twoDecimals(amount, `${row}: amount`)),
		reference: words(reference, `${row}: beneficiary statement description`),
		description: words(description, `${row}: my statement description`),
	};
}

/** Imports and authorises a batch: all of it or none. Nothing stops one file from being imported twice. */
export function importFile(
	bank: Bank,
	file: string,
	{ debit = 'singly', skipRows = 0 }: ImportOptions,
): LedgerEntry[] {
	const rows = Papa.parse<string[]>(file, { delimiter: ',', skipEmptyLines: true }).data;
	const count = rows.length - skipRows;
	if (count < 1 || count > MOST_ROWS) throw invalid('The file', `must have 1 to ${MOST_ROWS} rows`);
	const bookings = rows
		.slice(skipRows)
		.map((cells, at) => bookingOf(bank, cells, `Row ${skipRows + at + 1}`));
	const totals = new Map<Account, number>();
	for (const { from, amount } of bookings) {
		const payer = found(bank.accounts.get(from), 'Account');
		totals.set(payer, (totals.get(payer) ?? 0) + amount);
	}
	for (const [payer, total] of totals) requireFunds(payer, total);
	if (debit === 'oneSum') {
		const reference = `BATCH PAYMENT ${bank.nextNumber()}`;
		for (const [payer, total] of totals) payer.add({ amount: -total, reference }, bank.now());
	}
	return bookings.map((booking) => book(bank, booking, { isDebited: debit === 'oneSum' }));
}

/** Payments to bank accounts that have not come back yet. */
export function returnable({ ledger }: Bank): LedgerEntry[] {
	const returned = new Set(ledger.map(({ returnOf }) => returnOf));
	return ledger.filter(({ id, kind }) => RETURNABLE.includes(kind) && !returned.has(id));
}

/** The payee's bank sends the money back, as it does when an account is closed. */
export function returnPayment(bank: Bank, id: string): LedgerEntry {
	const payment = found(
		returnable(bank).find((entry) => entry.id === id),
		'A payment that can be returned was',
	);
	const description = `UNPAID ${payment.description}`;
	return bookReturn(bank, payment, { kind: 'return', returnOf: id, description });
}
