import { quoted } from '../../values/text';
import { unclearSign } from './refusals';
import type { ReadEntry, ReadSettings } from './types';

/* In OFX the amount has the sign. Some banks leave it out, and say DEBIT or CREDIT beside it. */

const DEBIT = /^(DEBIT|DIRECTDEBIT)$/;
const MOSTLY_OUT = /^(FEE|SRVCHG|CHECK|CASH|ATM|POS|REPEATPMT)$/;
const COMES_IN = /^(CREDIT|DEP|DIRECTDEP|DIV)$/;

const typeOf = ({ raw }: ReadEntry): string => String(raw.TRNTYPE ?? '').toUpperCase();
const named = ({ description, date }: ReadEntry): string =>
	`${quoted(description ?? '')} of ${date}`;

/** Takes the rows of one account. */
export function settleSigns(
	rows: ReadEntry[],
	{ moneyOut }: ReadSettings,
	warnings: string[],
): void {
	if (moneyOut === 'positive') for (const row of rows) row.amount = -row.amount;
	if (moneyOut) return;
	const debits = rows.filter((row) => DEBIT.test(typeOf(row)));
	const unsigned = debits.filter(({ amount }) => amount > 0);
	if (rows.some(({ amount }) => amount < 0)) {
		const isTurned = rows.some((row) => COMES_IN.test(typeOf(row)) && row.amount < 0);
		if (isTurned && unsigned.length > 0 && unsigned.length === debits.length)
			throw unclear(unsigned[0]);
		for (const row of unsigned)
			warnings.push(
				`${named(row)} is called a debit but has no minus sign. It was read as money in.`,
			);
		return;
	}
	const isOut = (row: ReadEntry): boolean =>
		DEBIT.test(typeOf(row)) || MOSTLY_OUT.test(typeOf(row));
	const doubt =
		debits.length > 0
			? rows.find((row) => !isOut(row) && !COMES_IN.test(typeOf(row)))
			: rows.find(isOut);
	if (doubt) throw unclear(doubt);
	for (const row of rows) if (isOut(row)) row.amount = -row.amount;
}

function unclear(row: ReadEntry): Error {
	return unclearSign(
		named(row),
		"The file's signs do not agree with its types of transaction. Download the statement as CSV, or set 'Money Out Is' under 'Options'.",
	);
}
