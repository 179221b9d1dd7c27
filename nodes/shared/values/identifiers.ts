import { bankNamed, bankWithCode } from './banks';
import { badValue } from './refusal';
import { checkOneNumber, parseExact, quoted, textLike, type Parser } from './text';

/** Drops what people put between digits, and the ".0" that some exports append. */
function digitsOf(value: unknown): string {
	checkOneNumber(value);
	return parseExact(value)
		.replace(/^(\d+)\.00?$/, '$1')
		.replace(/(?<=\d)[ \p{Pd}]+(?=\d)/gu, '');
}

function warnOfNumber(value: unknown, warn: (warning: string) => void): void {
	if (typeof value === 'number') {
		warn('arrived as a number, so a leading zero may be gone. Format the column as text.');
	}
}

export const parseAccountNumber: Parser<string> = (value, warn) => {
	const digits = digitsOf(value);
	if (!/^\d{5,20}$/.test(digits)) {
		throw badValue(`is not an account number: ${quoted(value)}`, 'Enter digits, e.g. 1009427726.');
	}
	warnOfNumber(value, warn);
	return digits;
};

/** An account abroad that has no IBAN. Some countries put letters in theirs. */
export const parseForeignAccountNumber: Parser<string> = (value, warn) => {
	const number = textLike(/^[A-Z\d]{4,34}$/, '123456789')(digitsOf(value).replace(/[ -]/g, ''));
	warnOfNumber(value, warn);
	return number;
};

export function parseBranchCode(value: unknown): string {
	const digits = digitsOf(value);
	if (/^\d{6}$/.test(digits)) return digits;
	const known = /^\d+$/.test(digits) ? bankWithCode(`0${digits}`) : bankNamed(digits);
	if (known) return known.code;
	// Zeros are put back only where that gives a known code: the digit lost could be any other.
	const problem = /^\d{3,5}$/.test(digits)
		? `is ${quoted(digits)}, which could be ${digits.padStart(6, '0')} or a code with a digit missing`
		: `is not a known bank or a branch code: ${quoted(value)}`;
	throw badValue(problem, 'Pick the bank from the list, or enter all six digits, e.g. 198765.');
}

export function looksLikeIban(value: unknown): boolean {
	return /^[A-Z]{2}\d{2}/i.test(parseExact(value));
}

export function parseIban(value: unknown): string {
	const iban = parseExact(value).replace(/[ -]/g, '').toUpperCase();
	const turned = `${iban.slice(4)}${iban.slice(0, 4)}`;
	const valid =
		/^[A-Z]{2}\d{2}[A-Z\d]{10,30}$/.test(iban) &&
		BigInt(turned.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)))) % 97n === 1n;
	if (!valid)
		throw badValue(`is not a valid IBAN: ${quoted(value)}`, 'Check it for a typing slip.');
	return iban;
}

/** Each of the bank's calls wants one of these forms. */
export interface Mobile {
	/** 0821234567 */
	local: string;
	/** 27821234567 */
	international: string;
}

export function parseMobile(value: unknown): Mobile {
	const bare = digitsOf(value).replace(/[ ().\p{Pd}]/gu, '');
	// 080 and 086 are service numbers. 09 is no mobile range, but the bank's sandbox uses it.
	const digits = /^(?:(?:\+|00)?270?|0)?(?!8[06])([6-9]\d{8})$/.exec(bare)?.[1];
	if (!digits) {
		throw badValue(
			`is not a South African mobile number: ${quoted(value)}`,
			'Enter e.g. 082 123 4567.',
		);
	}
	return { local: `0${digits}`, international: `27${digits}` };
}

function passesLuhn(digits: string): boolean {
	const total = [...digits].reverse().reduce((sum, digit, at) => {
		const weighted = Number(digit) * (1 + (at % 2));
		return sum + (weighted > 9 ? weighted - 9 : weighted);
	}, 0);
	return total % 10 === 0;
}

export const parseIdNumber: Parser<string> = (value, warn) => {
	const digits = digitsOf(value);
	if (!/^\d{13}$/.test(digits)) {
		throw badValue(
			'does not have the 13 digits of a South African ID number',
			'Enter all of them. A spreadsheet drops leading zeros unless the column is formatted as text.',
		);
	}
	// Only a warning: the ID numbers in the bank's own sandbox fail this check.
	if (!passesLuhn(digits)) warn('does not match its check digit. Check it for a typing slip.');
	return digits;
};
