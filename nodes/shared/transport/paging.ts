import type { IDataObject } from 'n8n-workflow';

import { fingerprint } from '../values/keys';
import { LIMITS } from '../values/limits';
import { textAt } from '../values/records';
import { Refusal } from '../values/refusal';
import type { Bank } from './Bank';
import type { BankRequest, Query } from './request';

export interface Listing {
	request: BankRequest;
	rows(body: unknown): IDataObject[];
	/** What to change in the query for the next page, if there is one. */
	next?(
		body: unknown,
		progress: { page: number; onPage: number; fetched: number },
	): Query | undefined;
}

const MOST_DOUBTFUL_PAGES = 50;

function nextLink(body: unknown): string | null {
	return textAt(body, 'Links.Next', 'Links.next');
}

/**
 * Takes only the query from the bank's link. Its links can name localhost or the wrong host, and
 * a request there would carry our secrets.
 */
function queryOfNextLink(body: unknown): Query | undefined {
	const link = nextLink(body);
	if (!link) return undefined;
	return Object.fromEntries(new URLSearchParams(/\?([^#]*)/.exec(link)?.[1]));
}

function tooLong(problem: string): Refusal {
	return new Refusal('unreadable', problem, 'Ask for less at a time, such as a shorter period.');
}

/** Fetches page after page, only as far as the caller reads. */
export async function* pages(bank: Bank, listing: Listing): AsyncGenerator<IDataObject[]> {
	const seen = new Set<string>();
	const isNew = (mark: string): boolean => !seen.has(mark) && Boolean(seen.add(mark));
	// Pages that are empty or were met before. They count once the list proves not to be a circle.
	const doubtful: IDataObject[][] = [];
	let query = listing.request.query ?? {};
	let fetched = 0;
	for (let page = 1; isNew(JSON.stringify(query)); page++) {
		if (page > LIMITS.pages) throw tooLong(`The list runs to more than ${LIMITS.pages} pages`);
		if (doubtful.length > MOST_DOUBTFUL_PAGES) throw tooLong("The bank's list does not end");
		const body = await bank.json({ ...listing.request, query });
		const rows = listing.rows(body);
		fetched += rows.length;
		const next = listing.next
			? listing.next(body, { page, onPage: rows.length, fetched })
			: queryOfNextLink(body);
		const mark = rows.length > 0 && (next || page > 1) ? fingerprint(rows) : undefined;
		// A link can lead back to an earlier page under another address.
		if (mark && !isNew(`${mark} ${nextLink(body)}`)) return;
		doubtful.push(rows);
		if (!next || (mark && isNew(mark))) yield* doubtful.splice(0);
		if (!next) return;
		query = { ...query, ...next };
	}
}

/** Up to `limit` rows, each turned into a result or, where `read` gives nothing, left out. */
export async function collect<T>(
	bank: Bank,
	listing: Listing,
	read: (row: IDataObject) => T | undefined,
	limit = Infinity,
): Promise<T[]> {
	const results: T[] = [];
	for await (const rows of pages(bank, listing)) {
		for (const row of rows) {
			const result = read(row);
			if (result !== undefined && results.push(result) >= limit) return results;
		}
	}
	return results;
}
