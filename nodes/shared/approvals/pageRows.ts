import type { PaymentEvent } from '../money/events';
import type { Payment, PaymentName } from '../money/payment';
import { keptChanging, type Register } from '../money/records';
import { detailsOf, pageOf, type PaymentPage } from './paymentPage';

/* A page's row also holds its first payment that stands. Each further one has a row beside it. */

const FURTHER = / \[page payment \d+\]$/;
const MOST_TRIES = 5;

/** The row of the page's payment with this number, from 2 on. */
export function furtherName(
	{ environment, operation, reference }: PaymentName,
	number: number,
): PaymentName {
	return { environment, operation, reference: `${reference} [page payment ${number}]` };
}

/** The reference that the payer and the workflows know. */
export function invoiceOf({ reference }: PaymentName): string {
	return reference.replace(FURTHER, '');
}

function furtherNames(row: Payment): PaymentName[] {
	return Array.from({ length: detailsOf(row)?.further ?? 0 }, (_, at) => furtherName(row, at + 2));
}

/** Undefined for a row that has no page. */
export async function readPage(
	register: Register,
	row: Payment | undefined,
): Promise<PaymentPage | undefined> {
	if (!row) return undefined;
	const names = furtherNames(row);
	return pageOf(row, names.length > 0 ? await register.findAll(names) : []);
}

export interface PageChange {
	row: Payment;
	page?: PaymentPage;
	written: boolean;
}

/** Reports the event that is chosen for the page as it stands. It may be asked again. */
export async function changePage(
	register: Register,
	name: PaymentName,
	choose: (page: PaymentPage | undefined, row: Payment) => PaymentEvent | undefined,
): Promise<PageChange> {
	let further: Payment[] = [];
	for (let tries = 0; tries < MOST_TRIES; tries++) {
		let isWhole = true;
		const { payment: row, written } = await register.report(name, (now) => {
			isWhole = furtherNames(now).length === further.length;
			return isWhole ? choose(pageOf(now, further), now) : undefined;
		});
		const page = await readPage(register, row);
		if (isWhole) return { row, page, written };
		further = page?.further ?? [];
	}
	throw keptChanging(name.reference);
}

/** The row that the page's next payment goes to, and whether it must still be added to the page. */
export function nextRowOf({ row, further }: PaymentPage): { name: PaymentName; last?: Payment } {
	const last = further[further.length - 1] ?? row;
	const isUnused = ['free', 'linking', 'open'].includes(last.stage);
	return isUnused ? { name: last, last } : { name: furtherName(row, further.length + 2) };
}
