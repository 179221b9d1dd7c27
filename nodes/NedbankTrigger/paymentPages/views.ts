import type { PageStatus, PaymentPage } from '../../shared/approvals/paymentPage';
import { bankWithCode } from '../../shared/values/banks';
import { inWords } from '../../shared/values/writtenDate';
import { sumInWords, type Page } from '../page';

/* What anyone who has a payment page's address reads. */

const CLOSED: Record<Exclude<PageStatus, 'Open'>, Pick<Page, 'tone' | 'title' | 'text'>> = {
	Paid: {
		tone: 'good',
		title: 'Paid',
		text: 'The bank has confirmed this payment. There is nothing more to pay.',
	},
	Received: {
		tone: 'good',
		title: 'Received',
		text: 'Whoever sent this request has recorded your payment as received. There is nothing more to pay.',
	},
	Confirming: {
		tone: 'waiting',
		title: 'Being confirmed',
		text: 'A payment has been approved, and the bank has not confirmed it yet. Do not pay again. Look here later, or check your statement.',
	},
	Cancelled: {
		tone: 'stopped',
		title: 'Cancelled',
		text: 'This request was cancelled, and cannot be paid here. If you think that you still owe it, ask whoever sent it.',
	},
	Ended: {
		tone: 'stopped',
		title: 'This request has ended',
		text: 'Its last day has passed, and it cannot be paid here. If you still owe it, ask whoever sent it.',
	},
};

export const NOT_FOUND: Page = {
	httpStatus: 404,
	tone: 'stopped',
	title: 'Page not found',
	text: 'Check that you have the whole address, or ask whoever sent it.',
};

export const UNAVAILABLE: Page = {
	httpStatus: 503,
	tone: 'waiting',
	title: 'Not available just now',
	text: 'Nothing was taken. Open this page again in a few minutes.',
};

export const TOO_OFTEN: Page = {
	httpStatus: 429,
	tone: 'waiting',
	title: 'Too many tries',
	text: 'Nothing was taken. Try again later, or pay by ordinary EFT.',
};

function addressOf(pageId: string): string {
	return `?page=${pageId}`;
}

export function wayBack(pageId: string, label = 'Back to the payment page'): Page['button'] {
	return { label, method: 'get', address: addressOf(pageId) };
}

export function viewOf({ id, row, details, status, total, balance }: PaymentPage): Page {
	const inRand = (amount: number): string | undefined => sumInWords(amount, row.currency);
	const amount = inRand(balance.outstanding);
	const isPart = balance.received > 0 && balance.outstanding > 0;
	const sums = isPart
		? { Invoice: inRand(total), Received: inRand(balance.received), 'Still owed': amount }
		: { Amount: inRand(total) };
	const facts = { ...sums, For: details.description, Reference: row.reference };
	if (status !== 'Open')
		return { httpStatus: 200, ...CLOSED[status], facts: { To: row.payeeName, ...facts } };
	const [payBy] = [details.dueDate, details.endDate].sort();
	return {
		httpStatus: 200,
		tone: 'good',
		title: `Pay ${row.payeeName}`,
		text: `${row.payeeName} asks you to pay ${amount}.`,
		facts: { ...facts, 'Pay by': payBy && inWords(payBy) },
		button: {
			label: 'Pay',
			method: 'post',
			address: addressOf(id),
			note: 'Paying this way needs a Nedbank profile. You sign in at the bank, and approve it there.',
		},
		section: {
			title: 'Or pay by EFT',
			text: 'From any other bank, make an ordinary EFT to this account. If you have done so, do not also press Pay.',
			facts: {
				Bank: bankWithCode(details.branchCode)?.name,
				'Branch code': details.branchCode,
				'Account number': row.accountNumber,
				'Reference to use': row.reference,
			},
		},
	};
}

/** The payer needs no new link: the page says how things stand, and offers another try. */
export function withWayBack(page: Page, pageId: string): Page {
	// A payer who leaves "Not finished yet" in place of reloading it gives up their approval.
	if (page.tone === 'good' || page.httpStatus === 503) return page;
	return { ...page, retry: undefined, button: wayBack(pageId, page.retry && 'Try again') };
}
