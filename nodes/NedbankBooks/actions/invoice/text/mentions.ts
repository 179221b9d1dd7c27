import { keyOf, type Form, type OpenInvoices } from '../accounts/OpenInvoices';
import type { Invoice } from '../records';
import {
	isDayOrYear,
	isFiller,
	isMonth,
	isStreet,
	meansAnd,
	meansInvoice,
	meansNumber,
	meansSomethingElse,
	withoutZeros,
	type Token,
} from './words';

/* Finds the invoice numbers in one line of text, and says how plainly each is meant as one. */

/**
 * - `labelled`: "INV 602".
 * - `bare`: "602".
 * - `faint`: it could as well be a day, a year or a part of something else.
 * - `extended`: "INV-602-1", which may be another invoice than INV-602.
 */
export const STRENGTHS = ['labelled', 'bare', 'faint', 'extended'] as const;
export type Strength = (typeof STRENGTHS)[number];

export interface Mention {
	/** More than one where invoices share the number. */
	invoices: Invoice[];
	strength: Strength;
	endsText: boolean;
}

interface Hit {
	invoices: Invoice[];
	form: Form;
	start: number;
	/** The place after its last token. */
	end: number;
}

const FORMS: Form[] = ['whole', 'figures', 'lastFigures'];
const LONGEST_PREFIX = 4;

export function isJoined({ gap }: Token): boolean {
	return /^[-/.,:_]?$/.test(gap);
}

function longestHitAt(tokens: Token[], start: number, open: OpenInvoices): Hit | undefined {
	for (let end = Math.min(tokens.length, start + open.longest); end > start; end--) {
		const key = keyOf(tokens.slice(start, end));
		for (const form of FORMS) {
			const invoices = open.numbered(form, key);
			if (invoices.length > 0) return { invoices, form, start, end };
		}
	}
	return undefined;
}

/** "1001/2" and "1001/02" are short for 1001 and 1002. */
function shorthandAt(
	tokens: Token[],
	at: number,
	before: Hit,
	open: OpenInvoices,
): Hit | undefined {
	const { text, gap, isNumber } = tokens[at];
	const full = keyOf(tokens.slice(before.start, before.end)).split(' ').at(-1) ?? '';
	if (!isNumber || !/^[/,&+]$/.test(gap) || text.length >= full.length) return undefined;
	const invoices = open.numbered('figures', full.slice(0, -text.length) + text);
	if (invoices.length === 0 || invoices[0] === before.invoices[0]) return undefined;
	return { invoices, form: 'lastFigures', start: at, end: at + 1 };
}

function hitsIn(tokens: Token[], open: OpenInvoices): Hit[] {
	const hits: Hit[] = [];
	for (let at = 0; at < tokens.length;) {
		const listed = hits.at(-1)?.end === at && hits.findLast(({ form }) => form !== 'lastFigures');
		const hit = (listed && shorthandAt(tokens, at, listed, open)) || longestHitAt(tokens, at, open);
		if (hit) hits.push(hit);
		at = hit?.end ?? at + 1;
	}
	return hits;
}

/** What the word before a number makes of it. */
export function labelAt(
	tokens: Token[],
	at: number,
	open: OpenInvoices,
): 'invoice' | 'other' | undefined {
	const label = meansNumber(tokens[at - 1]?.text) ? tokens[at - 2] : tokens[at - 1];
	if (!label || label.isNumber) return undefined;
	// IN starts Pastel's invoice numbers, but "paid in 12 parts" is English.
	if (label.text === 'IN' && tokens[at].gap === ' ' && isDayOrYear(tokens[at].text)) return 'other';
	if (meansInvoice(label.text)) return 'invoice';
	if (open.weightOf(label.text) > 0 || isFiller(label.text) || meansAnd(label.text))
		return undefined;
	const isCode = label.text.length <= LONGEST_PREFIX && isJoined(tokens[at]);
	return isCode || meansSomethingElse(label.text) || open.isPrefix(label.text)
		? 'other'
		: undefined;
}

class Line {
	private readonly hitAt = new Map<number, Hit>();

	constructor(
		private readonly tokens: Token[],
		hits: Hit[],
		private readonly open: OpenInvoices,
	) {
		for (const hit of hits) for (let at = hit.start; at < hit.end; at++) this.hitAt.set(at, hit);
	}

	/** Undefined where the digits are not an invoice number at all. */
	strengthOf(hit: Hit, before?: { hit: Hit; strength: Strength }): Strength | undefined {
		const label = hit.form === 'whole' ? 'invoice' : labelAt(this.tokens, hit.start, this.open);
		if (label === 'other') return undefined;
		if (this.isInLongerNumber(hit)) return label && 'extended';
		const isListed = before && this.follows(hit, before.hit);
		if (!label && this.isHouse(hit)) return undefined;
		const spaced = this.strangersBeside(hit, ({ gap }) => gap === ' ');
		if (hit.form === 'lastFigures') {
			const followsNumber = this.tokens[hit.start - 1]?.isNumber;
			return isListed || (spaced === 0 && !followsNumber && !this.isDate(hit))
				? 'faint'
				: undefined;
		}
		const typed = keyOf(this.tokens.slice(hit.start, hit.end));
		// "INV 10 023" may be one number with its thousands set apart.
		if (label && spaced > 0 && isDayOrYear(keyOf([this.tokens[hit.end - 1]]))) return 'faint';
		if (label) return /\d/.test(typed) ? 'labelled' : 'bare';
		if (isListed && this.digitsOf(hit) === this.digitsOf(before.hit)) return before.strength;
		// A telephone or account number, written in groups.
		if (spaced > 1 || this.isDate(hit)) return undefined;
		const couldBeAnything = isDayOrYear(typed) && this.tokens.length > 1;
		return spaced > 0 || couldBeAnything ? 'faint' : 'bare';
	}

	private digitsOf({ end }: Hit): number {
		return withoutZeros(this.tokens[end - 1].text).length;
	}

	private follows({ start }: Hit, { end }: Hit): boolean {
		return start === end || (start === end + 1 && meansAnd(this.tokens[end].text));
	}

	private isDate({ start, end }: Hit): boolean {
		const couldBe = end - start === 1 && isDayOrYear(this.tokens[start].text);
		return couldBe && [start - 1, end].some((at) => isMonth(this.tokens[at]?.text));
	}

	/** "602 Church St". The name of the street comes between, unlike in "602 St Johns College". */
	private isHouse({ end }: Hit): boolean {
		return this.tokens.slice(end + 1, end + 3).some(({ text }) => isStreet(text));
	}

	/** Counts the numbers that run on from a hit on either side, and are not invoices themselves. */
	private strangersBeside({ start, end }: Hit, runsOn: (token: Token) => boolean): number {
		const { tokens } = this;
		const places: number[] = [];
		for (let at = end; tokens[at]?.isNumber && runsOn(tokens[at]); at++) places.push(at);
		if (tokens[start].isNumber)
			for (let at = start; tokens[at - 1]?.isNumber && runsOn(tokens[at]); at--)
				places.push(at - 1);
		return places.filter((at) => !this.hitAt.has(at)).length;
	}

	private isInLongerNumber(hit: Hit): boolean {
		const { tokens } = this;
		const [first, next] = [tokens[hit.start], tokens[hit.end]];
		const hasCents = next?.gap === '.' && /^\d\d$/.test(next.text);
		const isCents =
			first.gap === '.' && /^\d\d$/.test(first.text) && tokens[hit.start - 1]?.isNumber;
		const hasSuffix = next?.gap === '' && next.text.length === 1;
		const isPiece =
			hit.form === 'lastFigures' && first.gap === '-' && tokens[hit.start - 1]?.isNumber;
		return hasCents || isCents || hasSuffix || isPiece || this.strangersBeside(hit, isJoined) > 0;
	}
}

export function mentionsIn(tokens: Token[], open: OpenInvoices): Mention[] {
	const hits = hitsIn(tokens, open);
	const line = new Line(tokens, hits, open);
	const found: Array<{ hit: Hit; strength: Strength }> = [];
	for (const hit of hits) {
		const strength = line.strengthOf(hit, found.at(-1));
		if (strength) found.push({ hit, strength });
	}
	return found.map(({ hit, strength }) => ({
		invoices: hit.invoices,
		strength,
		endsText: hit.end === tokens.length,
	}));
}
