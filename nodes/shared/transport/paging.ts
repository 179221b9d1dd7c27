import type { IDataObject } from 'n8n-workflow';

import { fingerprint } from '../values/keys';
import { LIMITS } from '../values/limits';
import { numberAt, textAt } from '../values/records';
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
	/** Names a row, so that it counts once where pages overlap. */
	identify?(row: IDataObject): string | undefined;
	/** Called, after the warning, when the bank has more than it lets us reach. */
	onIncomplete?(): void;
}

const MOST_DOUBTFUL_PAGES = 50;

function nextLink(body: unknown): string | null {
	return textAt(body, 'Links.Next', 'Links.next');
}

/**
 * Takes only the query from the bank's link. Its links can name localhost or the wrong host, and
 * a request there would carry our secrets.
 */
export function queryOfNextLink(body: unknown): Query | undefined {
	const link = nextLink(body);
	if (!link) return undefined;
	return Object.fromEntries(new URLSearchParams(/\?([^#]*)/.exec(link)?.[1]));
}

function tooLong(problem: string): Refusal {
	return new Refusal('unreadable', problem, 'Ask for less at a time, such as a shorter period.');
}

function reportIncomplete(bank: Bank, listing: Listing): void {
	bank.warn(
		"The bank's list may be incomplete: it speaks of more pages than it gave. Do not rely on totals, and ask for less at a time, such as a shorter period.",
	);
	listing.onIncomplete?.();
}

/** Fetches page after page, only as far as the caller reads. */
export async function* pages(bank: Bank, listing: Listing): AsyncGenerator<IDataObject[]> {
	const seen = new Set<string>();
	const isNew = (mark: string): boolean => !seen.has(mark) && Boolean(seen.add(mark));
	// Pages that are empty or were met before. They count once the list proves not to be a circle.
	const doubtful: IDataObject[][] = [];
	let query = listing.request.query ?? {};
	let fetched = 0;
	let promised: number | null = null;
	isNew(JSON.stringify(query));
	for (let page = 1; ; page++) {
		if (page > LIMITS.pages) throw tooLong(`The list runs to more than ${LIMITS.pages} pages`);
		if (doubtful.length > MOST_DOUBTFUL_PAGES) throw tooLong("The bank's list does not end");
		const body = await bank.json({ ...listing.request, query });
		const rows = listing.rows(body);
		fetched += rows.length;
		promised ??= numberAt(body, 'Meta.TotalPages', 'Meta.total-pages');
		const next = listing.next
			? listing.next(body, { page, onPage: rows.length, fetched })
			: queryOfNextLink(body);
		const mark = rows.length > 0 && (next || page > 1) ? fingerprint(rows) : undefined;
		// A link can lead back to an earlier page under another address.
		const isCircle = mark !== undefined && !isNew(`${mark} ${nextLink(body)}`);
		if (!isCircle) doubtful.push(rows);
		if (!isCircle && (!next || (mark && isNew(mark)))) yield* doubtful.splice(0);
		query = { ...query, ...next };
		if (next && !isCircle && isNew(JSON.stringify(query))) continue;
		const read = isCircle ? page - 1 : page;
		if (promised === null ? next !== undefined : read < promised) reportIncomplete(bank, listing);
		return;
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
	const onEarlierPages = new Set<string | undefined>();
	for await (const rows of pages(bank, listing)) {
		const names = rows.map((row) => listing.identify?.(row));
		const fresh = rows.filter((_row, index) => !names[index] || !onEarlierPages.has(names[index]));
		for (const name of names) onEarlierPages.add(name);
		for (const row of fresh) {
			const result = read(row);
			if (result !== undefined && results.push(result) >= limit) return results;
		}
	}
	return results;
}
