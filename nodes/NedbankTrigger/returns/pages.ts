import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../../shared/operation/types';
import { isFinal, isTurnedDown } from '../../shared/values/paymentStatus';
import { sumInWords, type Page } from '../page';

/* What the person who approved reads. Each page claims only what the bank has told us. */

const ASK = 'Ask whoever sent you the link for a new one.';
const CHECK = 'Check your statement before you try again.';

function page(tone: Page['tone'], title: string, text: string, httpStatus = 200): Page {
	return { tone, title, text, httpStatus };
}

/** Nothing was paid, so another try is safe. */
function retryable(shown: Page, retry = ASK): Page {
	return { ...shown, retry };
}

export const PAGES = {
	paid: page('good', 'Paid', 'The bank has confirmed your payment. You can close this page.'),
	redeemed: page('good', 'Points redeemed', 'The bank has confirmed it. You can close this page.'),
	setUp: page(
		'good',
		'Instruction accepted',
		'The bank has accepted your instruction, and will carry it out when it is due.',
	),
	pending: page(
		'waiting',
		'Sent to the bank',
		'The bank has your instruction but has not completed it yet. Do not send it again.',
	),
	unconfirmed: page(
		'waiting',
		'Not confirmed',
		`The bank did not tell us whether this went through. Reload this page in a minute, which cannot pay twice. ${CHECK}`,
	),
	mismatch: page(
		'waiting',
		'Not confirmed',
		`The bank's answer names another amount than was asked for. ${CHECK}`,
	),
	used: page(
		'waiting',
		'Already submitted',
		'This was handed to the bank earlier, and was not sent again. Your statement shows the result.',
	),
	spent: page(
		'waiting',
		'This approval has been used or has expired',
		`Nothing was sent this time. ${CHECK}`,
	),
	tryAgain: page(
		'waiting',
		'Not finished yet',
		'We could not check with the bank, and sent nothing this time. Reload this page in a minute.',
		503,
	),
	turnedDown: retryable(
		page('stopped', 'Not sent', 'The bank did not accept this, and nothing left your account.'),
	),
	noFunds: retryable(
		page(
			'stopped',
			'Not sent',
			'The bank says that the account does not hold enough, so nothing was sent.',
		),
	),
	declined: retryable(
		page('stopped', 'Declined', 'This was not approved, so nothing was sent.'),
		`If you did not mean to decline it: ${ASK.toLowerCase()}`,
	),
	unfinished: retryable(
		page(
			'stopped',
			'Approval not completed',
			'The bank did not complete the approval, so nothing was sent this time.',
		),
	),
	expired: retryable(page('stopped', 'This link has expired', 'Nothing was sent this time.')),
	taken: page(
		'waiting',
		'Nothing was taken',
		'Another payment for this reached the bank first. Your approval was not used, and nothing was taken from your account for it.',
	),
	replaced: page(
		'stopped',
		'This link has been replaced',
		'Use the newest link that you were sent. This approval was not used, and nothing was taken from your account.',
	),
	received: page(
		'waiting',
		'Nothing was taken',
		'This has been paid by EFT meanwhile. Your approval was not used, and nothing was taken from your account for it.',
	),
	cancelled: page(
		'stopped',
		'Cancelled',
		'This request was cancelled. Your approval was not used, and nothing was taken from your account.',
	),
	ended: page(
		'stopped',
		'This request has ended',
		'Your approval came too late and was not used. Nothing was taken from your account.',
	),
	corrected: retryable(
		page(
			'stopped',
			'This request has changed',
			'What is owed, or the account, has changed meanwhile. Your approval was not used, and nothing was taken from your account.',
		),
	),
	notGenuine: page(
		'stopped',
		'This link is not valid',
		`It is incomplete or was changed, so nothing was sent. ${ASK}`,
		400,
	),
	ready: page(
		'waiting',
		'Nothing to do here',
		'People come to this address after approving at the bank. It is working, and nothing was sent.',
		400,
	),
};

/** The bank does not say which parameter carries its reason, so any may. */
export function pageForFailure(query: IDataObject): Page {
	const said = Object.entries(query)
		.flatMap(([name, value]) => (name === 'state' ? [] : [name, value]))
		.join(' ');
	if (/DECLINED|access_denied/.test(said)) return PAGES.declined;
	if (/INTENT_(HAS_BEEN_USED|USED_OR)/.test(said)) return PAGES.spent;
	return /INTENT_HAS_EXPIRED/.test(said) ? PAGES.expired : PAGES.unfinished;
}

export function pageForPayment({ simple, added }: Result): Page {
	if (isTurnedDown(simple.status)) return PAGES.turnedDown;
	if (added?.mismatch) return PAGES.mismatch;
	if (simple.paid) return PAGES.paid;
	return isFinal(simple.status) ? PAGES.setUp : PAGES.pending;
}

export function withFacts(shown: Page, item: IDataObject): Page {
	const { amount, currency, payeeName, uniqueReference, points } = item;
	const facts = {
		Amount: sumInWords(amount, currency),
		Points: points,
		To: payeeName,
		Reference: uniqueReference,
		"Bank's number": item.paymentId ?? item.redemptionId,
	};
	return { ...shown, facts };
}
