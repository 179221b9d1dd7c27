import { bankWithCode, codesOfBankNamed } from './banks';
import { badValue, type Refusal } from './refusal';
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

/** A spreadsheet keeps 15 digits of a number and writes zeros for the rest, also when it saves text. */
const ROUNDED_BY_SPREADSHEET = /^[1-9]\d{14}0+$/;
const LONGEST_LOCAL_ACCOUNT = 13;

function warnOfRounding(number: string, warn: (warning: string) => void): void {
	if (ROUNDED_BY_SPREADSHEET.test(number)) {
		warn(
			'has only zeros after its 15th digit, so a spreadsheet may have lost digits. Compare it with the invoice.',
		);
	}
}

export const parseAccountNumber: Parser<string> = (value, warn) => {
	const digits = digitsOf(value);
	if (!/^\d{5,20}$/.test(digits)) {
		throw badValue(`is not an account number: ${quoted(value)}`, 'Enter digits, e.g. 1009427726.');
	}
	warnOfNumber(value, warn);
	warnOfRounding(digits, warn);
	if (digits.length > LONGEST_LOCAL_ACCOUNT) {
		warn(
			`has ${digits.length} digits, and South African accounts have ${LONGEST_LOCAL_ACCOUNT} at most. Check that it is not a card number, and has no branch code in front.`,
		);
	}
	return digits;
};

/** An account abroad that has no IBAN. Some countries put letters in theirs. */
export const parseForeignAccountNumber: Parser<string> = (value, warn) => {
	const number = textLike(/^[A-Z\d]{4,34}$/, '123456789')(digitsOf(value).replace(/[ -]/g, ''));
	warnOfNumber(value, warn);
	warnOfRounding(number, warn);
	return number;
};

function unknownBank(problem: string): Refusal {
	return badValue(problem, 'Pick the bank from the list, or enter all six digits, e.g. 198765.');
}

function severalCodes(text: string, codes: string[]): Refusal {
	return badValue(
		`is ${quoted(text)}, which could mean branch code ${codes.join(' or ')}`,
		"Enter the six-digit branch code instead of the name. It is on the payee's invoice or bank letter.",
	);
}

/** A name alone, or with a code beside it, as in "Nedbank (198765)". */
function codeOfName(text: string): string {
	const code = /(?<!\d)\d{6}(?!\d)/.exec(text)?.[0];
	const codes = codesOfBankNamed(code ? text.replace(code, '') : text);
	if (codes.length === 0)
		throw unknownBank(`is not a known bank or a branch code: ${quoted(text)}`);
	if (!code) {
		if (codes.length > 1) throw severalCodes(text, codes);
		return codes[0];
	}
	// A code that no list has can be one of the bank's own branches.
	if (codes.includes(code) || !bankWithCode(code)) return code;
	throw severalCodes(text, [...codes, code]);
}

export function parseBranchCode(value: unknown): string {
	const digits = digitsOf(value);
	if (/^\d{6}$/.test(digits)) return digits;
	if (!/^\d{3,5}$/.test(digits)) return codeOfName(digits);
	// Zeros are put back only where that gives a known code: the digit lost could be any other.
	if (bankWithCode(`0${digits}`)) return `0${digits}`;
	throw unknownBank(
		`is ${quoted(digits)}, which could be ${digits.padStart(6, '0')} or a code with a digit missing`,
	);
}

/** Without the label and the separators, which people put anywhere. */
function bareIban(value: unknown): string {
	return parseExact(value)
		.toUpperCase()
		.replace(/^IBAN\b:?|[ .\p{Pd}]/gu, '');
}

/** Also with a letter typed for a check digit, so that the slip is refused and not sent. */
export function looksLikeIban(value: unknown): boolean {
	return /^[A-Z]{2}(\d\d|(\d[OIL]|[OIL]\d).{11})/.test(bareIban(value));
}

export function parseIban(value: unknown): string {
	const iban = bareIban(value);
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

export const parseMobile: Parser<Mobile> = (value, warn) => {
	const bare = digitsOf(value).replace(/[ ().\p{Pd}]/gu, '');
	// 080 and 086 are service numbers.
	const digits = /^(?:(?:\+|00)?270?|0)?(?!8[06])([6-9]\d{8})$/.exec(bare)?.[1];
	if (!digits) {
		throw badValue(
			`is not a South African mobile number: ${quoted(value)}`,
			'Enter e.g. 082 123 4567.',
		);
	}
	// Only a warning: some internet phones on 087 take an SMS, and the bank's sandbox uses 09.
	if (/^(8[7-9]|9)/.test(digits))
		warn(
			`starts with 0${digits.slice(0, 2)}, which is not a mobile range, so an SMS may not arrive.`,
		);
	return { local: `0${digits}`, international: `27${digits}` };
};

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
