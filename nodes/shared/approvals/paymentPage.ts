import { createHmac, randomBytes } from 'node:crypto';
import type { IDataObject } from 'n8n-workflow';

import { identityOf } from '../money/instruction';
import { dayOf, refundedOf } from '../money/items';
import { outcomeOf, RESOLVED, type Page, type Payment, type PaymentName } from '../money/payment';
import { editedByHand, laterFormat, subjectOf } from '../money/records';
import type { App } from '../transport/app';
import { today, type Day } from '../values/day';
import { withMainUrl } from './link';
import { balanceOf, type Balance, type OwnPayment, type Receipt } from './pageBalance';
import { keyFor } from './secrets';

/* A payment page is the register's row for its reference, with a `pageId` and these details in
 * its `page`. So cancelling, correcting, receipts and paying all contend for one row. */

export const PAGE_FORMAT = 1;

export interface PageDetails extends Page {
	format: typeof PAGE_FORMAT;
	/** What pressing Pay asks the bank for. */
	consent: IDataObject;
	branchCode: string;
	description?: string;
	/** The last day on which it can be paid. */
	endDate?: Day;
	/** The invoice's amount. The row's own is that of its payment, which can be for the rest. */
	total?: number;
	customer?: string;
	email?: string;
	date?: Day;
	dueDate?: Day;
	receipts?: Receipt[];
	/** How many further payments have rows of their own. */
	further?: number;
}

export type PageStatus = 'Open' | 'Confirming' | 'Paid' | 'Received' | 'Cancelled' | 'Ended';

export interface PaymentPage {
	id: string;
	row: Payment;
	further: Payment[];
	details: PageDetails;
	total: number;
	payments: OwnPayment[];
	balance: Balance;
	status: PageStatus;
}

/** The row of Create Link for the same reference, so that a link and a page pay once between them. */
export function pageRowName(app: App, reference: string): PaymentName {
	return subjectOf(identityOf(app, 'payment.domestic', reference));
}

function ownPayment(row: Payment): OwnPayment[] {
	if (outcomeOf(row) === 'notSent') return [];
	const isSettled = row.paid || row.status === RESOLVED.booked;
	const payment: OwnPayment = {
		consentId: row.consentId ?? row.reference,
		paymentId: row.paymentId,
		amount: row.amount ?? 0,
		refunded: refundedOf(row),
		day: dayOf(row) ?? today(),
		state: isSettled ? 'settled' : 'asked',
	};
	return [payment];
}

function statusOf(page: Omit<PaymentPage, 'status'>): PageStatus {
	const { row, further, details, payments, balance } = page;
	if (payments.some(({ state }) => state !== 'settled')) return 'Confirming';
	// A statement is evidence. Only the bank says paid.
	if (balance.outstanding === 0)
		return [row, ...further].some(({ paid }) => paid) ? 'Paid' : 'Received';
	if (details.cancelledAt) return 'Cancelled';
	return details.endDate && details.endDate < today() ? 'Ended' : 'Open';
}

/** Undefined for a row that has no page. */
export function detailsOf(row: Payment): PageDetails | undefined {
	if (row.isEdited) throw editedByHand(row.reference).with({ inDoubt: false });
	if (!row.pageId) return undefined;
	const details = row.page as PageDetails;
	if (details.format !== PAGE_FORMAT) throw laterFormat();
	return details;
}

/** `further` are the rows of its later payments, which `readPage` looks up. */
export function pageOf(row: Payment, further: Payment[]): PaymentPage | undefined {
	const details = detailsOf(row);
	if (!details) return undefined;
	const total = details.total ?? row.amount ?? 0;
	const payments = [row, ...further].flatMap(ownPayment);
	const balance = balanceOf(total, details.receipts ?? [], payments);
	const page = { id: String(row.pageId), row, further, details, total, payments, balance };
	return { ...page, status: statusOf(page) };
}

/* An ID is 20 random hex digits, and 6 that sign them. */
const RANDOM_DIGITS = 20;
export const PAGE_ID = /^[0-9a-f]{26}$/;

function signed(app: App, random: string): string {
	return (
		random + createHmac('sha256', keyFor(app, 'page')).update(random).digest('hex').slice(0, 6)
	);
}

export function newPageId(app: App): string {
	return signed(app, randomBytes(RANDOM_DIGITS / 2).toString('hex'));
}

/** False for a guess, and also for a real page that was made under an earlier client secret. */
export function isSigned(app: App, pageId: string): boolean {
	return signed(app, pageId.slice(0, RANDOM_DIGITS)) === pageId;
}

export function pageUrl(app: App, pageId: string): string {
	const url = new URL(withMainUrl(app.redirectUrl));
	url.searchParams.set('page', pageId);
	return url.href;
}
