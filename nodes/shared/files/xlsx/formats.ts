import { checkCount } from '../limits';
import type { Cell } from '../table';
import { walkXml } from '../xml';

/** What a number in a cell stands for, by the cell's format. */
export type NumberFormat = (value: number) => Cell;

const DAY_SECONDS = 86_400;
const LAST_DAY = 2_958_465;
/** The formats that every spreadsheet knows by number alone, and that show a date. */
const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
const BUILT_IN_CENTS = /^([2478]|39|4[034])$/;
const BUILT_IN_SHARES = /^(9|10)$/;
/** Text in quotes, a bracket, padding, or any one character. */
const TOKEN = /"[^"]*"?|\[[^\]]*\]?|[\\_*].|general|standard|./gis;
const DIGITS = /^([0#?]|general|standard)$/i;

/** A formula such as =A1*1.15 keeps more decimals than the cell shows, and than can be paid. */
function inCents(value: number): number {
	return Math.abs(value) < 1e11
		? (Math.sign(value) * Math.round(Number((Math.abs(value) * 100).toPrecision(15)))) / 100
		: value;
}

const asShare: NumberFormat = (value) => `${inCents(value * 100)}%`;

function asDate(from1904: boolean): NumberFormat {
	const dayZero = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
	return (days) => {
		if (days < 1 || days > LAST_DAY - 1462) return days;
		const moment = new Date(dayZero + Math.round(days * DAY_SECONDS) * 1000).toISOString();
		return `${moment.slice(0, 10)} ${moment.slice(11, 19)}`.replace(' 00:00:00', '');
	};
}

function isCode(value: number): boolean {
	return Number.isInteger(value) && value >= 0 && value < 1e15;
}

/** What a token shows of itself. [$€-407] is a currency, and [Red] shows nothing. */
function textOf(token: string): string {
	if (token.startsWith('[')) return /^\[\$([^\]-]*)/.exec(token)?.[1] ?? '';
	return /^[_*].|^@$/.test(token) ? '' : token.replace(/^["\\]|"$/g, '');
}

/** Puts a whole number's digits in the places that a format such as "INV"00-000 has for them. */
function filledIn(tokens: string[], value: number): string {
	const digits = [...String(value)];
	const first = tokens.findIndex((token) => DIGITS.test(token));
	return tokens.reduceRight((shown, token, at) => {
		if (!DIGITS.test(token)) return (token === ',' ? '' : textOf(token)) + shown;
		const taken = digits.splice(at === first ? 0 : -1).join('');
		return (taken || (token === '0' ? '0' : '')) + shown;
	}, '');
}

/** One of a format's sections, which are for positive numbers, negative ones and zero. */
function sectionOf(tokens: string[], hasOwnSign: boolean): NumberFormat | undefined {
	const bare = tokens.filter(({ length }) => length === 1).join('');
	const first = tokens.findIndex((token) => DIGITS.test(token));
	if (first < 0 || /E[+-]/i.test(bare)) return undefined;
	if (bare.includes('%')) return asShare;
	const last = tokens.findLastIndex((token) => DIGITS.test(token) || token === '.');
	const [before, after] = [tokens.slice(0, first), tokens.slice(last + 1)].map((some) =>
		some.map((token) => (/^[.,]$/.test(token) ? '' : textOf(token))).join(''),
	);
	const round = /0\.00(?![0#?,])/.test(bare) ? inCents : undefined;
	const isWhole = !bare.includes('.');
	const words = (before + after).replace(/[\s()+−-]/g, '');
	const isRand = /^(R|ZAR|rands?)?$/i.test(words) && !(words && /^0{3,}$/.test(bare));
	if (isRand) {
		// A format such as 000000 is how people keep the leading zeros of a code.
		const zeros = /^0[0 -]*0$/.test(bare) ? bare.replace(/\D/g, '').length : 0;
		if (zeros) return (value) => (isCode(value) ? String(value).padStart(zeros, '0') : value);
		// Some show every figure of a Debit column with a minus.
		const showsMinus = !hasOwnSign && /[-−(]/.test(before + after);
		return showsMinus ? (value) => (value > 0 ? -(round?.(value) ?? value) : value) : round;
	}
	return (value) => {
		const size = Math.abs(value);
		const shown =
			isWhole && isCode(size)
				? filledIn(tokens, size)
				: before + (round?.(size).toFixed(2) ?? size) + after;
		const needsMinus = value < 0 && !(hasOwnSign && /[-−(]|\b[CD]R\b/i.test(before + after));
		return (needsMinus ? '-' : '') + shown.trim();
	};
}

function formatOf(code: string, date: NumberFormat): NumberFormat | undefined {
	const sections: string[][] = [[]];
	for (const token of code.slice(0, 255).match(TOKEN) ?? []) {
		if (token === ';') sections.push([]);
		else sections[sections.length - 1].push(token);
	}
	const bare = sections[0].filter(({ length }) => length === 1).join('');
	if (/[dy]|mmm/i.test(bare) && !sections[0].some((token) => DIGITS.test(token))) return date;
	if (/[hs]/i.test(bare) && bare.includes(':')) return undefined;
	const positive = sectionOf(sections[0], false);
	const isBySign = sections.length > 1 && !/\[[<>=]/.test(code);
	const negative = (isBySign && sectionOf(sections[1], true)) || undefined;
	if (!isBySign || (!positive && !negative)) return positive;
	// Zero is often shown as a dash, whatever the currency.
	return (value) => (value === 0 ? 0 : ((value < 0 ? negative : positive)?.(value) ?? value));
}

/** The format of each cell style, by the style's place. Plain numbers have none. */
export function readFormats(
	styles: Iterable<string>,
	from1904: boolean,
): Array<NumberFormat | undefined> {
	const date = asDate(from1904);
	const custom = new Map<string, NumberFormat | undefined>();
	const formats: Array<NumberFormat | undefined> = [];
	let inCellStyles = false;
	walkXml(styles, {
		open(name, { numFmtId: id = '0', formatCode = '' }) {
			if (name === 'cellXfs') inCellStyles = true;
			else if (name === 'numFmt') custom.set(id, formatOf(formatCode, date));
			else if (name === 'xf' && inCellStyles) {
				if (custom.has(id)) formats.push(custom.get(id));
				else if (BUILT_IN_DATES.test(id)) formats.push(date);
				else if (BUILT_IN_SHARES.test(id)) formats.push(asShare);
				else formats.push(BUILT_IN_CENTS.test(id) ? inCents : undefined);
			}
			checkCount('styles', custom.size * 10 + formats.length);
		},
		close(name) {
			if (name === 'cellXfs') inCellStyles = false;
		},
	});
	return formats;
}
