import type { IDataObject } from 'n8n-workflow';

import { textAt } from '../../../shared/values/records';
import { attemptNow, badValue } from '../../../shared/values/refusal';
import { isBlank } from '../../../shared/values/text';
import { bookedLines, type Line } from '../statement/lines';
import { transactionsIn } from '../statement/transactions';
import { itemsOf } from './Steps';
import { recordOf } from './uploads';

/**
 * A stored format, version 1: the columns of the user's table. It has a row for each statement
 * line, each allocation to an invoice and each reconciliation. n8n refuses any other key.
 */
export const COLUMNS = {
	date: 'string',
	description: 'string',
	amount: 'number',
	result: 'string',
	account: 'string',
	taxType: 'string',
	customer: 'string',
	invoiceNumber: 'string',
	allocated: 'number',
	overpaid: 'number',
	writtenOff: 'number',
	discount: 'number',
	outstanding: 'number',
	dueDate: 'string',
	reason: 'string',
	currency: 'string',
	reference: 'string',
	balance: 'number',
	accountId: 'string',
	transactionId: 'string',
	kind: 'string',
	original: 'string',
	key: 'string',
} as const;

const [LINE, RECONCILIATION] = ['line ', 'reconciliation '];

function rowOf(record: IDataObject): IDataObject {
	return Object.fromEntries(
		Object.keys(COLUMNS).map((key) => [key, isBlank(record[key]) ? null : record[key]]),
	);
}

export interface Reconciliation {
	/** The account's number, or its place among the statements. */
	account: string;
	/** The item of Statement → Reconcile. */
	found: IDataObject;
}

export function lineRow(line: Line, isCorrected: boolean): IDataObject {
	const kind = isCorrected ? 'corrected' : null;
	const key = LINE + line.id;
	return rowOf({ ...recordOf(line), result: 'Line', kind, original: line.account, key });
}

export function allocationRow(match: IDataObject): IDataObject {
	return rowOf({ ...match, key: match.matchId });
}

/** Next month's carries on from the lines that this one left open. */
export function reconciliationRow({ account, found }: Reconciliation): IDataObject {
	const { to, bankBalance, notInBooks, notOnStatement, summary } = found;
	return rowOf({
		date: to,
		result: 'Reconciliation',
		reason: summary,
		balance: bankBalance,
		accountId: account,
		original: JSON.stringify({ notInBooks, notOnStatement }),
		key: `${RECONCILIATION}${account} ${String(to)}`,
	});
}

export interface Coding {
	account: string | null;
	taxType: string | null;
	/** A person chose it, on the form or in the table. */
	corrected: boolean;
}

function codingOf(row: IDataObject): Coding {
	const text = (key: string): string | null => textAt(row, key)?.trim() || null;
	const account = text('account');
	const corrected = account !== null && (row.kind === 'corrected' || account !== text('original'));
	return { account, taxType: text('taxType'), corrected };
}

function rankOf(row: IDataObject): string {
	return `${Number(codingOf(row).corrected)} ${JSON.stringify(row.updatedAt ?? '')}`;
}

/** What earlier runs gave to be remembered, as the user's table has it now. */
export class Memory {
	private readonly rows = new Map<string, IDataObject>();

	constructor(records: IDataObject[]) {
		// A month that was closed in two tabs has its rows twice. The last in this order counts.
		const ranked = records.map((record) => ({ record, rank: rankOf(record) }));
		ranked.sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank));
		for (const { record } of ranked) {
			if (Object.values(record).every(isBlank)) continue;
			const key = textAt(record, 'key');
			if (key) this.rows.set(key, rowOf(record));
			else if (!('key' in record)) {
				throw badValue(
					"The second input has an item that Month End → Close did not give: it has no 'key'",
					'Connect the rows of the table that keeps what Close gives to remember.',
				);
			}
		}
	}

	get all(): IDataObject[] {
		return [...this.rows.values()];
	}

	get allocations(): IDataObject[] {
		return this.all
			.filter(({ key }) => ![LINE, RECONCILIATION].some((kind) => String(key).startsWith(kind)))
			.map((row) => ({ ...row, matchId: row.key }));
	}

	/** As Statement → Reconcile takes them. */
	reconciliationsOf(account: string): IDataObject[] {
		return this.all
			.filter(({ key }) => String(key).startsWith(`${RECONCILIATION}${account} `))
			.map(({ date, balance, original }) => {
				const lists = attemptNow(() => JSON.parse(String(original)) as IDataObject);
				return { notOnStatement: [], ...(lists.ok && lists.value), to: date, bankBalance: balance };
			});
	}

	private get lineRows(): IDataObject[] {
		return this.all.filter(({ key }) => String(key).startsWith(LINE));
	}

	get lines(): Line[] {
		return bookedLines(transactionsIn(itemsOf(this.lineRows))).accounts.flat();
	}

	/** As Statement → Code takes them. */
	get codedLines(): IDataObject[] {
		return this.lineRows
			.map((row) => {
				const { date, description, reference, amount, transactionId, accountId } = row;
				return { date, description, reference, amount, transactionId, accountId, ...codingOf(row) };
			})
			.filter(({ account }) => account !== null);
	}

	codingOf({ id }: Line): Coding | undefined {
		const row = this.rows.get(LINE + id);
		return row && codingOf(row);
	}

	/** A data table adds a month's rows in a second, but takes a minute to update as many. */
	sorted(rows: IDataObject[]): [added: IDataObject[], changed: IDataObject[]] {
		const known = (row: IDataObject): IDataObject | undefined => this.rows.get(String(row.key));
		return [
			rows.filter((row) => !known(row)),
			rows.filter((row) => known(row) && JSON.stringify(known(row)) !== JSON.stringify(row)),
		];
	}
}
