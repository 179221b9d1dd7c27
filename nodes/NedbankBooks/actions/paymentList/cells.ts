import { parseLevel, parseRand } from '../../../shared/values/amount';
import { parseAccountNumber } from '../../../shared/values/identifiers';
import { badValue } from '../../../shared/values/refusal';
import {
	parseExact,
	parseLine,
	quoted,
	textOfAtMost,
	type Parser,
} from '../../../shared/values/text';

/* Most cells need no cleaning. Taking those as they are halves the time of a long list. */
const PLAIN_AMOUNT = /^[1-9]\d{0,8}(\.\d\d?)?$/;
const PLAIN_ACCOUNT = /^\d{5,20}$/;
const PLAIN_INVOICE = /^[A-Z]{0,9}-?\d{1,20}$/;
const PLAIN_NAME = /^[A-Z][ -~]*[A-Za-z.)]$/;

/** Leaves room for the account number in a 'Unique Reference'. */
const parseAnyInvoice = textOfAtMost(75, parseExact);

export function parseInvoice(cell: unknown): string {
	return typeof cell === 'string' && PLAIN_INVOICE.test(cell) ? cell : parseAnyInvoice(cell);
}

export function parseName(cell: unknown): string {
	const isPlain = typeof cell === 'string' && cell !== 'NaN' && PLAIN_NAME.test(cell);
	return isPlain ? cell : parseLine(cell);
}

function checkAmount(cell: unknown): void {
	if (typeof cell !== 'string') return;
	if (/^\d{4}-\d\d-\d\d/.test(cell))
		throw badValue(`holds a date, ${cell}`, 'Format the cell as a number, and type it again.');
	if (/\dE[+-]\d/i.test(cell)) {
		throw badValue(
			`is ${quoted(cell)}, in scientific notation, which can lose digits`,
			'Format the column as a number, and save the file again.',
		);
	}
	if (/\d\s*[CD]R\.?\s*$/i.test(cell)) {
		throw badValue(
			`is ${quoted(cell)}, which could be owed by you or to you`,
			'Write what is to be paid without Cr or Dr, and a credit note with a minus.',
		);
	}
}

export function parsePayment(cell: unknown): number {
	if (typeof cell === 'string' && PLAIN_AMOUNT.test(cell)) return Number(cell);
	checkAmount(cell);
	return parseRand(cell).value;
}

/** Anything but zero. */
export function parseSigned(cell: unknown): number {
	if (typeof cell === 'string' && PLAIN_AMOUNT.test(cell)) return Number(cell);
	checkAmount(cell);
	return parseLevel(cell) || parseRand(cell).value;
}

/** A column formatted as numbers is saved to CSV as it is shown: 1,009,427,726.00. */
export const parseAccount: Parser<string> = (cell, warn) => {
	if (typeof cell === 'string' && PLAIN_ACCOUNT.test(cell)) return cell;
	const shown = /^\s*(\d{1,3}(?:[,. ]\d{3}){2,}|\d{5,})(?:[.,]00)?\s*$/.exec(String(cell));
	if (!shown || !/^\s*[1-9].*[,.]/.test(shown[0])) return parseAccountNumber(cell, warn);
	return parseAccountNumber(Number(shown[1].replace(/\D/g, '')), warn);
};

/** A spreadsheet drops the zeros in front of those born from 2000 to 2009. */
export function parseIdentity(cell: unknown): string {
	const text = parseExact(cell);
	return /^\d{10,12}$/.test(text) && typeof cell === 'number' ? text.padStart(13, '0') : text;
}
