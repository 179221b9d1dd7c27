import type { Entries, Register } from '../money/records';
import type { Result } from '../operation/types';
import { sum } from '../values/amount';
import { overpaidId, overpaidKeys, pageItem } from './pageItems';
import { readPage } from './pageRows';
import { pageRowName, type PaymentPage } from './paymentPage';

/* The pages that have had too much, or will have if a payment settles. The follow-up tells of them. */

/** A stored format. */
interface Watch {
	reference: string;
	/** Rises each time that the page is put forward, so that a poll cannot end a newer watch. */
	round: number;
	isDue: boolean;
	/** The event that was last given out. */
	told?: string;
}

function watches(register: Register): Entries<Watch> {
	return register.entries('overpayment', pageRowName(register.app, '').environment);
}

function mayBeOverpaid({ total, balance }: PaymentPage): boolean {
	return sum([balance.received, balance.pending]) > total;
}

export async function watchIfOverpaid(register: Register, page: PaymentPage): Promise<void> {
	if (!mayBeOverpaid(page)) return;
	await watches(register).write(page.id, (watch) => ({
		...watch,
		reference: page.row.reference,
		round: (watch?.round ?? 0) + 1,
		isDue: true,
	}));
}

/** Whichever poll changes the watch reports it, so that it is reported once. A test changes nothing. */
export async function reportOverpayments(
	register: Register,
	isTest: boolean,
	report: (result: Result) => void,
): Promise<void> {
	const entries = watches(register);
	for (const { data: seen } of await entries.list()) {
		const row = seen.isDue
			? await register.find(pageRowName(register.app, seen.reference))
			: undefined;
		const page = row?.isEdited ? undefined : await readPage(register, row);
		if (!page) continue;
		const told = page.balance.overpaid > 0 ? overpaidId(page) : undefined;
		const isDue = page.balance.pending > 0 && mayBeOverpaid(page);
		const isNews = told !== undefined && told !== seen.told;
		const result = { ...pageItem(register.app, page), added: overpaidKeys(page) };
		if (!isNews && isDue) continue;
		const { written } = isTest
			? { written: true }
			: await entries.write(page.id, (now) =>
					now?.round === seen.round ? { ...now, round: now.round + 1, isDue, told } : undefined,
				);
		if (written && isNews) report(result);
	}
}
