import type { Cell, Row } from '../table';

/* The shape of the table of words. Patterns are tested on headings as `essenceOf` leaves them. */

/** Words that count only in a table that also has a heading like `beside`. */
export interface WordsBeside {
	words: RegExp;
	beside: RegExp;
}

/** What a column can be for, and the headings that say so. */
export interface Meaning {
	/** What a message calls the column. */
	noun: string;
	/** The field in which the user can name it. */
	option?: string;
	/** The most telling first. Later words count only where no heading has earlier ones. */
	words: Array<RegExp | WordsBeside>;
	/** A heading that says so little that one with the next words could as well be meant. */
	weak?: RegExp;
	/** Never chosen, but makes the node ask, where both its plain heading and a cell fit. */
	rival?: { heading: RegExp; cell: RegExp };
	/** Turns a column down by its filled cells, as when Due holds dates and not amounts. */
	holds?(cells: Cell[], essence: string): boolean;
	/** Several columns can have this meaning at once, so none is asked about. */
	many?: boolean;
}

export interface Vocabulary<Name extends string> {
	/** A column has one meaning: the first here that takes it. */
	meanings: Record<Name, Meaning>;
	/** A table needs one of each list. */
	needs: Name[][];
}

/** A row of headings, with what stands around it. */
export interface Table {
	/** Empty for a CSV file and for items. */
	tab: string;
	title: Row[];
	headings: Row;
	rows: Row[];
	/** Its rows are a node's items, numbered from 0. */
	isItems?: boolean;
}

/** Matches a whole heading. */
export function anyOf(...patterns: string[]): RegExp {
	return new RegExp(`^(${patterns.join('|')})$`);
}

/** Without letter case, accents, spaces and signs. */
export function plain(heading: Cell): string {
	return String(heading)
		.slice(0, 200)
		.normalize('NFKD')
		.toLowerCase()
		.replace(/[^\p{L}\d]/gu, '');
}

/**
 * A plain heading without "(R)", "incl. VAT" and "of". A last "no" stands for number, num, nr and #,
 * "acc" for account, and "ref" for reference. CustomerRef.name is "customerrefname".
 */
export function essenceOf(heading: Cell): string {
	const words = String(heading)
		.slice(0, 200)
		.toLowerCase()
		.replace(/[\s_]+/g, ' ')
		.replace(/(?<=\S.*)\b(in )?(r|zar|rands?)\b|^(zar|rand) (?=\w)/g, '')
		.replace(
			/\b((vat|btw) )?(incl|inc|including|insl|ingesluit)\b\.? ?(vat|btw)?|\b(of|van|se)\b/g,
			'',
		)
		.replace('#', 'no');
	return plain(words)
		.replace(/(number|nommer|num|nbr|nr)$/, 'no')
		.replace(/account|acct|rekening|rek(?=no|$)|^ac(?=no|$)|(?<=bank)ac(?=no|$)/, 'acc')
		.replace(/reference|verwysing(?!s)|verw$/, 'ref');
}
