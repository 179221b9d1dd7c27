import type { ReadEntry } from './types';

/**
 * Joins downloads that were pasted into one file. A row that is in two of them, with the same
 * balance after it, is one transaction, and its final form is kept.
 */
export function withoutOverlap(downloads: ReadEntry[][], warnings: string[]): ReadEntry[] {
	if (downloads.length <= 1) return downloads[0] ?? [];
	const kept = new Map<unknown, ReadEntry>();
	let copies = 0;
	for (const entries of downloads) {
		const counts = new Map<string, number>();
		for (const entry of entries) {
			const { accountId, date, amount, description, balance } = entry;
			const content = JSON.stringify([accountId, date, amount, description, balance]);
			const nth = (counts.get(content) ?? 0) + 1;
			counts.set(content, nth);
			const key = balance === null ? entry : `${content} ${nth}`;
			const earlier = kept.get(key);
			if (earlier) copies++;
			if (!earlier || earlier.isProvisional) kept.set(key, entry);
		}
	}
	if (copies > 0) {
		warnings.push(
			`The file holds downloads that overlap. Rows in both (${copies}) are given once.`,
		);
	}
	return [...kept.values()];
}
