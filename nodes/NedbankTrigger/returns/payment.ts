import type { IDataObject } from 'n8n-workflow';

import { logRefusal } from '../../shared/operation/errors';
import type { Result } from '../../shared/operation/types';
import { consentPath, kindNamed, paymentPath, type Kind } from '../../shared/payments/kinds';
import { fetchConsent, paymentItem } from '../../shared/payments/payment';
import { refusal } from '../../shared/transport/errorReplies';
import type { TokenSource } from '../../shared/transport/request';
import { keysFor } from '../../shared/values/keys';
import { isFinal, isPaid, isTurnedDown, KNOWN_STATUSES } from '../../shared/values/paymentStatus';
import { dataOf, textAt, valueAt } from '../../shared/values/records';
import { attempt, Refusal } from '../../shared/values/refusal';
import type { BankEvent } from '../events';
import { approvalOf, notCarriedOut, type Ending, type Return } from './approval';
import type { Page } from './page';
import { pageForFailure, PAGES, withFacts } from './pages';

const NO_FUNDS = new Refusal(
	'declined',
	"The payer's account does not hold enough",
	'Send a new link.',
);

/** The bank adds the payer's profile to a consent, and wants the submission without it. */
function submissionBody({ state }: Return, kind: Kind, consent: unknown): IDataObject {
	const Initiation = { ...(valueAt(consent, 'Data.Initiation') as IDataObject) };
	if (!state.flags.namesPayer) delete Initiation.DebtorAccount;
	const risk =
		kind.reach === 'file' ? {} : { Risk: (valueAt(consent, 'Risk') ?? {}) as IDataObject };
	return { Data: { ConsentId: state.consentId, Initiation }, ...risk };
}

async function submit(
	back: Return,
	kind: Kind,
	consent: unknown,
	reference: string,
	auth: TokenSource,
): Promise<IDataObject> {
	const { state, call } = back;
	const { bank } = call;
	if (state.flags.checkFunds) {
		const funds = await bank.json({
			path: `${consentPath(kind, state.consentId)}/funds-confirmation`,
			auth,
		});
		const available = String(valueAt(funds, 'Data.FundsAvailableResult.FundsAvailable'));
		if (available === 'false') throw NO_FUNDS;
		if (available !== 'true')
			throw refusal('unreadable', 'it does not say whether the money is there', { inDoubt: false });
	}
	const key = keysFor(bank.app.clientId, `payment.${kind.name}`, reference).forStep('submit');
	return dataOf(
		await bank.json({
			path: paymentPath(kind),
			auth,
			body: submissionBody(back, kind, consent),
			key,
			movesMoney: true,
		}),
	);
}

function pageFor(status: unknown): Page {
	if (isPaid(status)) return PAGES.paid;
	if (isTurnedDown(status)) return PAGES.turnedDown;
	return isFinal(status) ? PAGES.setUp : PAGES.pending;
}

/** Asks again, as a bank may mark a consent approved only once its code has been traded. */
async function wasNeverApproved(
	{ call, state }: Return,
	kind: Kind,
	link: Result,
): Promise<boolean> {
	const isWaiting = (status: unknown): boolean => String(status).startsWith('Awaiting');
	if (!isWaiting(link.simple.status)) return false;
	const again = await attempt(async () => await fetchConsent(call.bank, kind, state.consentId));
	return !again.ok || isWaiting(textAt(again.value, 'Data.Status'));
}

function declined({ call, state, query }: Return, link: Result): Ending {
	const page = pageForFailure(query) === PAGES.expired ? PAGES.expired : PAGES.declined;
	const event: BankEvent = {
		name: 'payment.declined',
		about: { type: 'link', id: state.consentId },
		result: link,
	};
	return call.history.isNews(event) ? { page, event } : { page };
}

async function settle(back: Return, kind: Kind, consent: unknown, link: Result): Promise<Ending> {
	const { call, state } = back;
	const { status, uniqueReference } = link.simple;
	if (status === 'Consumed') return { page: PAGES.used };
	// The address alone could be made up. Only the bank's own word counts as a decline.
	if (status === 'Rejected') return declined(back, link);

	const approval = await approvalOf(back);
	// The bank's guide shows a used consent with its payment's status in place of "Consumed".
	if (!approval.ok)
		return { page: KNOWN_STATUSES.includes(String(status)) ? PAGES.used : approval.page };
	if (state.extras[0]) call.history.keepReference(state.consentId, state.extras[0]);
	const reference = String(uniqueReference ?? state.consentId);
	const sent = await attempt(
		async () => await submit(back, kind, consent, reference, approval.auth),
	);
	if (!sent.ok) {
		// The code was another link's, so there is no news about this one.
		if (!sent.refusal.facts.inDoubt && (await wasNeverApproved(back, kind, link))) {
			logRefusal(call.context, sent.refusal);
			return { page: PAGES.unfinished };
		}
		const ending = notCarriedOut(back, link, sent.refusal);
		return sent.refusal === NO_FUNDS ? { ...ending, page: PAGES.noFunds } : ending;
	}

	const payment = paymentItem(kind, sent.value, valueAt(consent, 'Data.Initiation'));
	payment.simple.consentId ??= state.consentId;
	const event: BankEvent = {
		name: isTurnedDown(payment.simple.status) ? 'payment.failed' : 'payment.submitted',
		about: { type: kind.name, id: String(payment.simple.paymentId ?? state.consentId) },
		result: { ...payment, added: { uniqueReference } },
	};
	return { page: pageFor(payment.simple.status), event };
}

/** The consent is read before the code is spent, so that a reload can still finish after an outage. */
export async function settlePayment(back: Return): Promise<Ending> {
	const { call, state } = back;
	const kind = kindNamed(state.subject);
	const consent = await fetchConsent(call.bank, kind, state.consentId);
	const link = paymentItem(kind, dataOf(consent));
	link.simple.uniqueReference = state.extras[0] ?? link.simple.uniqueReference;
	const { page, event } = await settle(back, kind, consent, link);
	const paymentId = event?.result.simple.paymentId;
	return { page: withFacts(page, { ...link.simple, paymentId }), event };
}
