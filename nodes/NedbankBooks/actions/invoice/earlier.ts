import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { amountOf, at, textOf } from '../../../shared/files/statements/cells';
import type { Cell } from '../../../shared/files/table';
import { parseDay, type Day } from '../../../shared/values/day';
import { attemptNow, badValue } from '../../../shared/values/refusal';
import { isBlank, quoted } from '../../../shared/values/text';
import { centsOf } from '../../../shared/values/writtenAmount';
import { isEmptyItem } from '../statement/transactions';
import { money } from './reasons';
import { addTo, byDate, sum, type Line, type Shares } from './records';

/* Reads Match's own items back, after a trip through a table or a sheet in which people edit them. */

/** The keys that a table should keep of each item. */
export const REMEMBERED_KEYS = [
	...['matchId', 'result', 'invoiceNumber', 'customer', 'allocated', 'outstanding', 'writtenOff'],
	...['discount', 'overpaid', 'date', 'amount', 'currency', 'reference', 'description'],
	...['transactionId', 'accountId', 'dueDate', 'kind', 'original'],
];

export interface EarlierRow extends Omit<Shares, 'outstanding'> {
	/** As the row has it, which may be several numbers. */
	number: string;
	customer: string;
	/** Undefined where a person changed the row, so that it no longer follows from the rest. */
	outstanding?: number;
	dueDate?: Day;
	/** The invoice that Match had put it against, where a person changed the row. */
	movedFrom?: string;
	/** A person changed the customer, and left the invoice number. */
	isCustomerChanged?: boolean;
	/** A person changed the number, and left the customer that Match had written. */
	isCustomerStale?: boolean;
	isTaught: boolean;
	/** It has no `original`, so a change would not show. */
	mayBeTaught?: boolean;
}

export interface EarlierLine {
	line: Line;
	/**
	 * - `matched`: its rows say where the money went.
	 * - `told`: a person has said whose it is, and it is still to be allocated.
	 * - `dismissed`: it pays no invoice, by a person's word or because it was reversed.
	 * - `undecided`: it went to review or was not matched.
	 */
	state: 'matched' | 'told' | 'dismissed' | 'undecided';
	rows: EarlierRow[];
}

type Original = [result: string, number: string, customer: string, allocated: number];

/** What an item said when Match gave it. */
export function originalOf({ result, invoiceNumber, customer, allocated }: IDataObject): string {
	return JSON.stringify([result, invoiceNumber ?? '', customer ?? '', allocated]);
}

function originalIn(json: IDataObject): Original | undefined {
	const read = attemptNow((): unknown => JSON.parse(String(json.original ?? 'null')));
	return read.ok && Array.isArray(read.value) ? (read.value as Original) : undefined;
}

function isSame(a: unknown, b: unknown): boolean {
	// A spreadsheet drops a number's leading zeros.
	const plain = (text: unknown): string =>
		textOf(text as Cell)
			.replace(/^0+/, '')
			.toLowerCase();
	return plain(a) === plain(b);
}

function readItem(json: IDataObject, index: number, dayOf: (value: unknown) => Day): EarlierLine {
	const read = <T>(key: string, parse: (value: Cell) => T): T | undefined =>
		isBlank(json[key])
			? undefined
			: at(`The '${key}' of earlier match ${index}`, () => parse(json[key] as Cell));
	const text = (key: string): string => textOf((json[key] ?? '') as Cell);
	const cents = (key: string): number | undefined =>
		read(key, (value) => centsOf(amountOf(value) ?? 0));
	const [number, customer, result] = ['invoiceNumber', 'customer', 'result'].map(text);
	const [allocated, overpaid = 0] = [cents('allocated'), cents('overpaid')];
	const line = {
		index: -1,
		id: text('transactionId') || null,
		date: read('date', dayOf) ?? null,
		cents: cents('amount') ?? NaN,
		currency: text('currency').toUpperCase() || 'ZAR',
		texts: [text('reference'), text('description')].filter(Boolean),
		isBooked: true,
		accountId: text('accountId') || null,
	};

	const original = originalIn(json);
	const was = original ?? [result, number, customer, (allocated ?? 0) / 100];
	const isMoved = !isSame(number, was[1]);
	const isCustomerChanged = !isMoved && !isSame(customer, was[2]);
	const isResized = (allocated ?? 0) !== centsOf(Number(was[3]));
	const isResultChanged = !isSame(result, was[0]) && 'result' in json;
	const saysMatched = /^(matched)?$/i.test(result) && (original === undefined || isResultChanged);
	const wasMatched = /^(matched)?$/i.test(was[0]);
	const hasMoney = Boolean(allocated) || overpaid !== 0;
	const isEdited = isMoved || isCustomerChanged || isResized || isResultChanged || !wasMatched;
	const row: EarlierRow = {
		number,
		customer,
		allocated: allocated ?? 0,
		overpaid,
		writtenOff: cents('writtenOff') ?? 0,
		discount: cents('discount') ?? 0,
		outstanding: isEdited || !hasMoney ? undefined : cents('outstanding'),
		dueDate: isMoved ? undefined : read('dueDate', dayOf),
		movedFrom: isEdited && wasMatched ? String(was[1]) : undefined,
		isCustomerChanged,
		isCustomerStale: isMoved && number !== '' && isSame(customer, was[2]),
		mayBeTaught: original === undefined,
		isTaught: isEdited || !hasMoney || json.kind === 'corrected',
	};
	const stateOf = (): EarlierLine['state'] => {
		if (json.kind === 'repeat') return 'undecided';
		if (isResultChanged && !saysMatched) return /review/i.test(result) ? 'undecided' : 'dismissed';
		if (!number && !customer)
			return json.kind === 'reversed' || (original && wasMatched) ? 'dismissed' : 'undecided';
		if (allocated === undefined && overpaid === 0) return 'told';
		const isDecided = wasMatched || saysMatched || hasMoney || isMoved || isCustomerChanged;
		return isDecided ? 'matched' : 'undecided';
	};
	return { line, state: stateOf(), rows: [row] };
}

const STATES: Array<EarlierLine['state']> = ['matched', 'told', 'dismissed', 'undecided'];

function cashOf(rows: EarlierRow[]): number {
	return sum(rows, ({ allocated, overpaid }) => allocated + overpaid);
}

/** The rows of one line as one. A row that was stored twice counts once. */
function joined(parts: EarlierLine[]): EarlierLine {
	const state = STATES.find((one) => parts.some((part) => part.state === one)) ?? 'undecided';
	const byContent = new Map<string, EarlierRow>();
	for (const { rows } of parts.filter((part) => part.state === state))
		byContent.set(`${rows[0].number} ${rows[0].allocated} ${rows[0].overpaid}`, rows[0]);
	let rows = [...byContent.values()];
	// A row without a figure is a person's word, and one with it is what Match then made of that.
	if (
		rows.some((row) => row.isTaught && cashOf([row]) !== 0) ||
		cashOf(rows) === parts[0].line.cents
	)
		rows = rows.filter((row) => cashOf([row]) !== 0 || row.movedFrom !== undefined);
	// What was taken off one invoice has to be put right there, whatever became of the rest.
	const dropped = parts.filter((part) => part.state !== state && part.rows[0].movedFrom);
	const blank = { number: '', customer: '', allocated: 0, overpaid: 0, isTaught: false };
	if (state === 'matched') rows.push(...dropped.map((part) => ({ ...part.rows[0], ...blank })));
	const { line } = parts[0];
	const cents = Number.isNaN(line.cents) ? cashOf(rows) : line.cents;
	if (state === 'matched' && Math.abs(cashOf(rows)) > Math.abs(cents)) {
		throw badValue(
			`The earlier matches share out ${money(cashOf(rows), line.currency)} of a payment of ${money(cents, line.currency)}`,
			`It is ${quoted(line.texts[0] ?? line.id)} of ${line.date}. Correct 'allocated' in its rows, or remove the row that is too many.`,
		);
	}
	return { line: { ...line, cents }, state, rows };
}

/** Oldest first. */
export function earlierIn(items: INodeExecutionData[]): EarlierLine[] {
	const days = new Map<unknown, Day>();
	const dayOf = (value: unknown): Day =>
		days.get(value) ?? (days.set(value, parseDay(value)).get(value) as Day);
	const lines = new Map<string, EarlierLine[]>();
	for (const [index, item] of items.entries()) {
		const { json } = item;
		if (isEmptyItem(item)) continue;
		if (!['invoiceNumber', 'allocated', 'customer'].some((key) => key in json)) {
			throw badValue(
				`Item ${index} of the earlier matches has no 'invoiceNumber' or 'customer'`,
				"Connect the items of Match's own outputs to that input, or the table that keeps them.",
			);
		}
		// An unpaid invoice, which 'Include Unpaid Invoices' lists.
		if (['amount', 'transactionId', 'date'].every((key) => isBlank(json[key])) && !json.allocated)
			continue;
		const part = readItem(json, index, dayOf);
		const { id, date, cents, texts } = part.line;
		// Two like lines without an ID are told apart by `matchId`, or else by what each left owing.
		const twin = id ?? String(json.matchId ?? '').replace(/-\d+$/, '');
		const isWhole = !twin && cashOf(part.rows) === cents;
		const key = [twin, date, cents, id ? '' : texts[0], isWhole && part.rows[0].outstanding];
		addTo(lines, JSON.stringify(key), part);
	}
	return [...lines.values()].map(joined).sort((a, b) => byDate(a.line, b.line));
}
