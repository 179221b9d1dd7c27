import { hash } from 'node:crypto';

import { centsOf } from '../../values/writtenAmount';
import type { Block } from './blocks';
import { PLAIN_TEXT, textOf } from './cells';
import type { Line } from './section';
import type { Entry, ReadEntry } from './types';

/*
 * A stored format, version 1. Accounting packages drop a row whose FITID they have seen and repeat
 * one whose FITID changed, so nothing here may change. The bank's own IDs and balances are left
 * out: they shift between a provisional and a final download, and a CSV file has no IDs.
 */

const FIT_ID = /^\d{8}-[0-9a-f]{20}-\d+$/;

export function isFitId(value: unknown): value is string {
	return typeof value === 'string' && FIT_ID.test(value);
}

function plain(text: string | null): string {
	if (!text) return '';
	if (text.length < 200 && PLAIN_TEXT.test(text)) return text.toUpperCase();
	return text.normalize('NFC').toUpperCase().replace(/\s+/g, ' ').trim();
}

function digestOf(entry: Entry, identity: ReadEntry['identity'] = entry): string {
	const [description, reference] = [plain(identity.description), plain(identity.reference)];
	const content = [
		// A spreadsheet drops an account number's leading zeros.
		plain(identity.accountId).replace(/^0+/, ''),
		entry.bookedAt ?? entry.date,
		centsOf(entry.amount),
		description,
		reference === description ? '' : reference,
	];
	return hash('sha256', JSON.stringify(content)).slice(0, 20);
}

/** Gives FITIDs to the rows of one file or list. Identical rows are counted: …-1, …-2. */
export function fitIdMaker(): (entry: Entry, identity?: ReadEntry['identity']) => string {
	const counts = new Map<string, number>();
	return (entry, identity) => {
		if (entry.id) return entry.id;
		const digest = digestOf(entry, identity);
		const nth = (counts.get(digest) ?? 0) + 1;
		counts.set(digest, nth);
		return `${entry.date.replaceAll('-', '')}-${digest}-${nth}`;
	};
}

/**
 * Version 1 knew the account and the reference only under these headings, and a text in the last
 * column only up to its first comma. What is read beyond that stays out of the FITID.
 */
export function identityReader(
	{ headings, title }: Block,
	places: { description?: number; reference?: number; account?: number },
): (line: Line) => ReadEntry['identity'] {
	const isHeaded = (place: number | undefined, words: RegExp): boolean =>
		words.test(
			textOf(headings?.cells[place ?? -1])
				.toLowerCase()
				.replace(/[^a-z]/g, ''),
		);
	const hasReference = isHeaded(places.reference, /^(reference|verwysing)$/);
	const hasAccount = isHeaded(places.account, /^account(number)?$/);
	const last = headings?.cells.findLastIndex((cell) => textOf(cell) !== '');
	return ({ description, reference, account, source }) => {
		const uncut = (text: string, place?: number): string =>
			source.original && place === last && place !== undefined
				? textOf(source.original[place])
				: text;
		return {
			description: uncut(description, places.description ?? places.reference),
			reference: hasReference ? uncut(reference, places.reference) : null,
			accountId: (hasAccount && account) || (title.nedbankAccount ?? null),
		};
	};
}
