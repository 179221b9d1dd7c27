import type { Result } from '../shared/operation/types';
import { addDays, type Day } from '../shared/values/day';
import { fingerprint } from '../shared/values/keys';
import { MOST_DAYS_MOVED } from '../shared/values/movements';
import { textAt, timeAt } from '../shared/values/records';
import type { Cursor, Marks } from './cursor';

/* Format 1 knew a transaction by one digest, mostly of its ID and amount. */

/** Reads the row as format 1 did, with its faults: the digests must come out the same. */
function contentOf({ raw, simple }: Result): { content: string; hasId: boolean } {
	const id = String(simple.transactionId ?? '').trim();
	const figure = textAt(raw, 'Amount.Amount')?.trim() ?? '';
	const stated = /^-?\d+(\.\d+)?$/.test(figure) ? Number(figure) : null;
	const isDebit = textAt(raw, 'CreditDebitIndicator')?.toLowerCase() === 'debit';
	const details = [
		timeAt(raw, 'BookingDateTime') ?? timeAt(raw, 'ValueDateTime'),
		simple.reference,
		textAt(raw, 'TransactionInformation', 'Description'),
	];
	const amount = stated && isDebit ? -Math.abs(stated) : stated;
	const isPending = /^pending$/i.test(String(simple.status));
	return { content: JSON.stringify([id || details, amount, isPending]), hasId: id !== '' };
}

function marksOf(rows: Result[]): string[] {
	const counts = new Map<string, number>();
	return rows.map((row) => {
		const { content, hasId } = contentOf(row);
		const nth = hasId ? 1 : (counts.get(content) ?? 0) + 1;
		counts.set(content, nth);
		return fingerprint([content, nth]).slice(0, 16);
	});
}

/** Which of the rows, oldest first, format 1 had met, and which of its marks are still to turn up. */
export function metInFirstFormat(
	cursor: Cursor | undefined,
	rows: Result[],
	from: Day,
): { met: Set<Result>; seen?: Marks } {
	const met = new Set<Result>();
	if (!cursor?.seen) return { met };
	const dayOfMark = new Map(
		Object.entries(cursor.seen).flatMap(([day, marks]) => marks.map((mark) => [mark, day])),
	);
	const claimed = new Set<string>();
	marksOf(rows).forEach((mark, index) => {
		const markedOn = dayOfMark.get(mark);
		if (!markedOn) return;
		const day = (rows[index].simple.date as Day | null) ?? markedOn;
		// A reused ID gave many rows one mark. Those from before the last poll may have been emitted.
		const isTheOne = !claimed.has(mark) && day <= addDays(markedOn, MOST_DAYS_MOVED);
		if (isTheOne || (!cursor.movements && day < cursor.polled)) met.add(rows[index]);
		claimed.add(mark);
	});
	const seen: Marks = {};
	for (const [mark, day] of dayOfMark)
		if (day >= from && !claimed.has(mark)) (seen[day] ??= []).push(mark);
	return Object.keys(seen).length > 0 ? { met, seen } : { met };
}
