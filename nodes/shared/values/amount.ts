import { badValue, type Refusal } from './refusal';
import { checkOneNumber, parseLine, quoted } from './text';

export interface Amount {
	/** Exact, as most of the bank's calls want it: "1250.50". */
	text: string;
	value: number;
	currency: string;
}

interface Unit {
	decimals: number;
	/** What may stand before or after the figure. */
	signs: string[];
	example: string;
}

/** Keeps every amount, in its smallest unit, well inside what a double holds exactly. */
const MOST_MINOR_UNITS = 1e13;
const SIGNS: Record<string, string[]> = {
	ZAR: ['R', 'RAND', 'RANDS'],
	USD: ['$', 'US$'],
	EUR: ['€'],
	GBP: ['£'],
};
const DECIMALS_IN_WORDS = ['decimals', 'more than one decimal', 'more than two decimals'];
const POINTS: Unit = { decimals: 0, signs: ['POINTS', 'PTS', 'GB'], example: '1500' };

function unitOf(currency: string): Unit {
	const decimals =
		currency === 'ZAR'
			? 2
			: (new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions()
					.maximumFractionDigits ?? 2);
	const example = ['1250', '1250.5', '1250.50'][decimals] ?? '1250.500';
	return { decimals, signs: [currency, ...(SIGNS[currency] ?? [])], example };
}

function tooManyDecimals({ decimals }: Unit): string {
	return DECIMALS_IN_WORDS[decimals] ?? `more than ${decimals} decimals`;
}

function tooPrecise(unit: Unit): Refusal {
	return badValue(`has ${tooManyDecimals(unit)}`, `Enter e.g. ${unit.example}.`);
}

/** Forgives the noise of binary arithmetic, as in 0.1 + 0.2, and nothing more. */
function minorUnitsOfNumber(value: number, unit: Unit): number {
	const scaled = value * 10 ** unit.decimals;
	const minor = Math.round(scaled);
	if (Math.abs(scaled - minor) > Math.max(1e-6, Math.abs(minor) * 1e-15)) throw tooPrecise(unit);
	return minor;
}

/** Splits a figure at its decimal mark, if its thousands are grouped in one consistent way. */
function splitFigure(figure: string): [whole: string, fraction: string] | undefined {
	const plain = /^(\d*)(?:[.,](\d+))?$/.exec(figure);
	if (plain) return [plain[1] || '0', plain[2] ?? ''];
	const grouped = /^([1-9]\d{0,2}([ ,.'’])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/.exec(figure);
	if (!grouped || grouped[2] === grouped[3]) return undefined;
	return [grouped[1].replace(/\D/g, ''), grouped[4] ?? ''];
}

function hasTwoReadings(before: string, figure: string, { decimals }: Unit): boolean {
	// In "R.50" the full stop may close the abbreviation.
	if (before && /^[.,]/.test(figure)) return true;
	// "1000,000" is how many people write a million, unless the currency has three decimals.
	return (decimals < 3 ? /^0*[1-9]\d*[.,]\d{3}$/ : /^[1-9]\d{0,2}[.,]\d{3}$/).test(figure);
}

function twoReadings(text: string, [whole, fraction]: [string, string], unit: Unit): Refusal {
	const digits = fraction.replace(/0+$/, '');
	const decimals = digits.padEnd(Math.min(unit.decimals, 2), '0');
	const small = `${BigInt(whole)}${decimals && '.'}${decimals}`;
	const note = digits.length > unit.decimals ? ` (which has ${tooManyDecimals(unit)})` : '';
	return badValue(
		`is ${quoted(text)}, which could mean ${BigInt(whole + fraction)} or ${small}${note}`,
		`Write it with no thousands separator, as in ${unit.example}.`,
	);
}

function minorUnitsOfText(text: string, unit: Unit): number {
	const negative = /^[^\d]*[-−–]|^\(.*\)$|-$/.test(text);
	const bare = negative ? text.replace(/^\((.*)\)$/, '$1').replace(/[-−–]/, '') : text;
	const parts = /^([^\d.,]*)([\d.,](?:[\d ,.'’]*\d)?)([^\d]*)$/.exec(bare.replace(/^['+]/, ''));
	const pieces = parts && /\d/.test(parts[2]) ? splitFigure(parts[2]) : undefined;
	if (!parts || !pieces) {
		throw badValue(`is not an amount: ${quoted(text)}`, `Enter e.g. ${unit.example}.`);
	}
	const signs = [parts[1], parts[3]].map((sign) => sign.trim().toUpperCase()).filter(Boolean);
	if (signs.some((sign) => !unit.signs.includes(sign))) {
		throw badValue(
			`is not an amount in ${unit.signs[0]}: ${quoted(text)}`,
			`Enter e.g. ${unit.example}.`,
		);
	}
	const [whole, fraction] = pieces;
	if (hasTwoReadings(parts[1], parts[2], unit)) throw twoReadings(text, pieces, unit);
	const isNoise = fraction.length >= 10;
	if (!isNoise && /[1-9]/.test(fraction.slice(unit.decimals))) throw tooPrecise(unit);
	const minor = minorUnitsOfNumber(Number(`${whole}.${fraction}0`), unit);
	return negative ? -minor : minor;
}

function parseQuantity(value: unknown, unit: Unit): number {
	checkOneNumber(value);
	const text = parseLine(value);
	const minor =
		typeof value === 'number' ? minorUnitsOfNumber(value, unit) : minorUnitsOfText(text, unit);
	if (!(Math.abs(minor) < MOST_MINOR_UNITS)) {
		throw badValue(`is too large: ${quoted(text)}`, 'Check that it comes from the right column.');
	}
	return minor / 10 ** unit.decimals + 0;
}

function parsePositive(value: unknown, unit: Unit): number {
	const quantity = parseQuantity(value, unit);
	if (quantity <= 0) throw badValue('must be more than zero', `Enter e.g. ${unit.example}.`);
	return quantity;
}

export function amountIn(currency: string): (value: unknown) => Amount {
	const unit = unitOf(currency);
	return (given) => {
		const value = parsePositive(given, unit);
		return { text: value.toFixed(unit.decimals), value, currency };
	};
}

export const parseRand = amountIn('ZAR');

/** A level to compare balances with, so zero and overdrafts are allowed. */
export function parseLevel(value: unknown): number {
	return parseQuantity(value, unitOf('ZAR'));
}

export function parsePoints(value: unknown): number {
	return parsePositive(value, POINTS);
}

/** Adds amounts without the drift of binary fractions. No currency has over four decimals. */
export function sum(amounts: number[]): number {
	return amounts.reduce((total, amount) => total + Math.round(amount * 1e4), 0) / 1e4;
}

/** The `{Amount, Currency}` pair of the bank's requests. */
export function onTheWire({ text, currency }: Amount): { Amount: string; Currency: string } {
	return { Amount: text, Currency: currency };
}
