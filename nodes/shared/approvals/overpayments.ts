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

/** What there is to tell. Whichever poll then marks one reports it. A test changes nothing. */
export async function overpayments(
	register: Register,
	isTest: boolean,
): Promise<Array<{ result: Result; mark(): Promise<boolean> }>> {
	const entries = watches(register);
	const reports = [];
	for (const { data: seen } of await entries.list()) {
		if (!seen.isDue) continue;
		const row = await register.find(pageRowName(register.app, seen.reference));
		const page = row.isEdited ? undefined : await readPage(register, row);
		if (!page) continue;
		const told = page.balance.overpaid > 0 ? overpaidId(page) : undefined;
		const isDue = page.balance.pending > 0 && mayBeOverpaid(page);
		const noted = (now?: Watch): Watch | undefined =>
			now?.round === seen.round ? { ...now, round: now.round + 1, isDue, told } : undefined;
		const mark = async (): Promise<boolean> => (await entries.write(page.id, noted)).written;
		if (told !== undefined && told !== seen.told)
			reports.push({
				result: { ...pageItem(register.app, page), added: overpaidKeys(page) },
				mark,
			});
		else if (!isDue && !isTest) await mark();
	}
	return reports;
}
