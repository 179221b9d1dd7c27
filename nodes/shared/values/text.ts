import { badValue } from './refusal';

/** Turns what a user typed or a spreadsheet handed over into a value, or refuses it. */
export type Parser<T> = (value: unknown, warn: (warning: string) => void) => T;

const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const SPREADSHEET_FAULT = /^(#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!)|#{3,})$/;
const BROKEN_EXPRESSION = /^(undefined|null|NaN|\[object Object\]|\{\{.*\}\})$/;
/** The replacement character, or UTF-8 read as a Windows code page. */
const GARBLED = /\ufffd|[ÃÂ][\u0080-\u00bf]|â€/;
const SCIENTIFIC = /^\d([.,]\d+E\+?|E\+)\d+$/i;
/** Spreadsheets keep 15 digits of a number. */
const LARGEST_WHOLE_CELL = 1e15;

/** Stands for a formula that a program wrote into a workbook without working it out. */
export const NOT_CALCULATED = '#NOT CALCULATED';

export function isBlank(value: unknown): boolean {
	if (typeof value === 'string') return value.replace(INVISIBLE, '').trim() === '';
	return value === undefined || value === null;
}

/** A value as a message may quote it. */
export function quoted(value: unknown): string {
	const text = String(value);
	return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** One trimmed line of text. Every other parser starts here. */
export function parseLine(value: unknown): string {
	if (isBlank(value)) {
		throw badValue(
			'is empty',
			"Fill it in. If it comes from a spreadsheet, check the column's heading, that the headings are in the first row, and the file's delimiter and encoding.",
		);
	}
	if (typeof value !== 'string' && typeof value !== 'number') {
		throw badValue('is not text or a number', 'Choose a single value, such as one cell.');
	}
	const raw = String(value);
	const text = raw
		.replace(INVISIBLE, '')
		.replace(/\r\n|\s/g, ' ')
		.trim()
		.normalize('NFC');
	if (GARBLED.test(raw) || /[\p{Cc}\p{Cs}]/u.test(text)) {
		throw badValue(
			'holds characters that were garbled on the way',
			'The file was read in the wrong encoding. Save it as "CSV UTF-8" or as .xlsx, and try again.',
		);
	}
	if (text === NOT_CALCULATED) {
		throw badValue(
			'is a formula whose value the workbook does not hold',
			'Open the workbook in your spreadsheet, and save it again.',
		);
	}
	if (SPREADSHEET_FAULT.test(text) || BROKEN_EXPRESSION.test(text)) {
		throw badValue(`is ${quoted(text)}`, 'Mend the cell or expression that it comes from.');
	}
	return text;
}

/** Spaces may group a number's digits, but a line break or tab parts two numbers. */
export function checkOneNumber(value: unknown): void {
	if (
		typeof value === 'string' &&
		/[\t-\r\u2028\u2029]/.test(value.replace(INVISIBLE, '').trim())
	) {
		throw badValue(
			'holds more than one line or column',
			'Keep one number in the cell, on one line.',
		);
	}
}

/** Text in which every digit counts, such as an account or invoice number. */
export function parseExact(value: unknown): string {
	const text = parseLine(value);
	if (SCIENTIFIC.test(text) || (typeof value === 'number' && value >= LARGEST_WHOLE_CELL)) {
		throw badValue(
			`is ${quoted(text)}: the spreadsheet has lost digits`,
			'Format the column as text, and enter the number again.',
		);
	}
	// The two ways in which people force a spreadsheet to keep leading zeros.
	return text.replace(/^['‘’](?=[\d+])/, '').replace(/^="(.+)"$/, '$1');
}

export function textOfAtMost(most: number, parse = parseLine): (value: unknown) => string {
	return (value) => {
		const text = parse(value);
		const { length } = [...text];
		if (length > most) {
			throw badValue(`has ${length} characters, and ${most} is the most allowed`, 'Shorten it.');
		}
		return text;
	};
}

export function textLike(pattern: RegExp, example: string): (value: unknown) => string {
	return (value) => {
		const text = parseLine(value).toUpperCase();
		if (!pattern.test(text)) throw badValue(`cannot be ${quoted(text)}`, `Enter e.g. ${example}.`);
		return text;
	};
}

export const parseReference = textOfAtMost(100, parseExact);
export const parseCurrency = textLike(/^[A-Z]{3}$/, 'ZAR');
export const parseCountry = textLike(/^[A-Z]{2}$/, 'ZA');

/** An ID given out by the bank. What passes cannot change which call a path makes. */
export function parseId(value: unknown): string {
	const text = parseExact(value);
	if (!/^\w[\w.:@=+~-]{0,127}$/.test(text)) {
		throw badValue(`is not an ID: ${quoted(text)}`, 'Copy the ID exactly as the bank gave it.');
	}
	return text;
}

export function wholeNumber(least: number, most: number): (value: unknown) => number {
	return (value) => {
		const text = parseLine(value);
		const number = /^-?\d+$/.test(text) ? Number(text) : NaN;
		if (!(number >= least && number <= most)) {
			throw badValue(`cannot be ${quoted(text)}`, `Enter a whole number from ${least} to ${most}.`);
		}
		return number;
	};
}

/** An expression can hand a switch the text "false", which JavaScript takes for true. */
export function parseSwitch(value: unknown): boolean {
	const text = String(value).trim().toLowerCase();
	if (['true', 'yes', '1'].includes(text)) return true;
	if (['false', 'no', '0'].includes(text)) return false;
	throw badValue(`is neither on nor off: ${quoted(value)}`, 'Use true or false.');
}

export function parseWebAddress(value: unknown): string {
	const text = parseLine(value);
	if (!/^https?:\/\/\S+$/i.test(text) || !URL.canParse(text)) {
		throw badValue('is not a web address', 'Enter all of it, starting with https://.');
	}
	return text;
}

export function escapeHtml(text: string): string {
	return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
