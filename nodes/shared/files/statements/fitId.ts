import { createHash } from 'node:crypto';

import { centsOf } from '../../values/writtenAmount';
import type { Entry } from './types';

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
	return (text ?? '').normalize('NFC').toUpperCase().replace(/\s+/g, ' ').trim();
}

function digestOf(entry: Entry): string {
	const [description, reference] = [plain(entry.description), plain(entry.reference)];
	const content = [
		// A spreadsheet drops an account number's leading zeros.
		plain(entry.accountId).replace(/^0+/, ''),
		entry.bookedAt ?? entry.date,
		centsOf(entry.amount),
		description,
		reference === description ? '' : reference,
	];
	return createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 20);
}

/** Gives FITIDs to the rows of one file or list. Identical rows are counted: …-1, …-2. */
export function fitIdMaker(): (entry: Entry) => string {
	const counts = new Map<string, number>();
	return (entry) => {
		if (entry.id) return entry.id;
		const digest = digestOf(entry);
		const nth = (counts.get(digest) ?? 0) + 1;
		counts.set(digest, nth);
		return `${entry.date.replaceAll('-', '')}-${digest}-${nth}`;
	};
}
