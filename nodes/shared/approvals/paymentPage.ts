import { createHmac, randomBytes } from 'node:crypto';
import type { IDataObject } from 'n8n-workflow';

import { identityOf } from '../money/instruction';
import { outcomeOf, RESOLVED, type Page, type Payment, type PaymentName } from '../money/payment';
import { editedByHand, laterFormat, subjectOf } from '../money/records';
import type { App } from '../transport/app';
import { today, type Day } from '../values/day';
import { withMainUrl } from './link';
import { keyFor } from './secrets';

/* A payment page is the register's row for its reference, with a `pageId` and these details in
 * its `page`. So cancelling, correcting and paying all contend for one row. */

export const PAGE_FORMAT = 1;

export interface PageDetails extends Page {
	format: typeof PAGE_FORMAT;
	/** What pressing Pay asks the bank for. */
	consent: IDataObject;
	branchCode: string;
	description?: string;
	/** The last day on which it can be paid. */
	endDate?: Day;
}

export type PageStatus = 'Open' | 'Confirming' | 'Paid' | 'Received' | 'Cancelled' | 'Ended';

export interface PaymentPage {
	id: string;
	row: Payment;
	details: PageDetails;
	status: PageStatus;
}

/** The row of Create Link for the same reference, so that a link and a page pay once between them. */
export function pageRowName(app: App, reference: string): PaymentName {
	return subjectOf(identityOf(app, 'payment.domestic', reference));
}

function statusOf(row: Payment, { endDate, cancelledAt }: PageDetails): PageStatus {
	// A person found it on the statement. Only the bank says paid.
	if (row.status === RESOLVED.booked) return 'Received';
	if (outcomeOf(row) !== 'notSent') return row.paid ? 'Paid' : 'Confirming';
	if (cancelledAt) return 'Cancelled';
	return endDate && endDate < today() ? 'Ended' : 'Open';
}

/** Undefined for a row that has no page. */
export function pageOf(row: Payment | undefined): PaymentPage | undefined {
	if (row?.isEdited) throw editedByHand(row.reference).with({ inDoubt: false });
	if (!row?.pageId) return undefined;
	const details = row.page as PageDetails;
	if (details.format !== PAGE_FORMAT) throw laterFormat();
	return { id: row.pageId, row, details, status: statusOf(row, details) };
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
