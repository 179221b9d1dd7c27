import type { IDataObject } from 'n8n-workflow';

import { heldAgainst, sumIn } from '../../shared/money/answer';
import { identityOf } from '../../shared/money/instruction';
import type { Result } from '../../shared/operation/types';
import { consentPath, kindNamed, paymentPath, type Kind } from '../../shared/payments/kinds';
import { fetchConsent, paymentItem } from '../../shared/payments/payment';
import type { Bank } from '../../shared/transport/Bank';
import { refusal } from '../../shared/transport/errorReplies';
import type { TokenSource } from '../../shared/transport/request';
import { isTurnedDown, KNOWN_STATUSES } from '../../shared/values/paymentStatus';
import { dataOf, textAt, valueAt } from '../../shared/values/records';
import { attempt } from '../../shared/values/refusal';
import type { BankEvent } from '../events';
import type { Ending, Return } from './approval';
import { NO_FUNDS } from './endings';
import { handIn } from './handIn';
import { pageForFailure, pageForPayment, PAGES, withFacts } from './pages';
import { checkAnswer, type ConsentUse, type Submission } from './submission';

/** The bank adds the payer's profile to a consent, and wants the submission without it. */
function submissionBody({ state }: Return, kind: Kind, consent: unknown): IDataObject {
	const Initiation = { ...(valueAt(consent, 'Data.Initiation') as IDataObject) };
	if (!state.flags.namesPayer) delete Initiation.DebtorAccount;
	const risk =
		kind.reach === 'file' ? {} : { Risk: (valueAt(consent, 'Risk') ?? {}) as IDataObject };
	return { Data: { ConsentId: state.consentId, Initiation }, ...risk };
}

async function checkFunds({ call, state }: Return, kind: Kind, auth: TokenSource): Promise<void> {
	if (!state.flags.checkFunds) return;
	const path = `${consentPath(kind, state.consentId)}/funds-confirmation`;
	const funds = await attempt(async () => await call.bank.json({ path, auth }));
	if (!funds.ok) throw funds.refusal.with({ inDoubt: false });
	const available = String(valueAt(funds.value, 'Data.FundsAvailableResult.FundsAvailable'));
	if (available === 'false') throw NO_FUNDS;
	if (available !== 'true')
		throw refusal('unreadable', 'it does not say whether the money is there', { inDoubt: false });
}

async function useOf(bank: Bank, kind: Kind, consentId: string): Promise<ConsentUse> {
	const consent = await attempt(async () => await fetchConsent(bank, kind, consentId));
	const status = (consent.ok && textAt(consent.value, 'Data.Status')) || '';
	if (status.startsWith('Awaiting')) return 'unapproved';
	if (status === 'Authorised' || status === 'Rejected') return 'unused';
	return status === 'Consumed' || KNOWN_STATUSES.includes(status) ? 'used' : 'unclear';
}

/** A South African account is a branch code of six digits, and then its number. */
function payeeAccountIn(initiation: unknown): { branchCode?: string; accountNumber?: string } {
	const account = textAt(initiation, 'CreditorAccount.Identification') ?? undefined;
	const isLocal = textAt(initiation, 'CreditorAccount.SchemeName')?.includes('SortCode');
	if (!isLocal) return { accountNumber: account };
	return { branchCode: account?.slice(0, 6), accountNumber: account?.slice(6) };
}

function submissionOf(back: Return, kind: Kind, consent: unknown, link: Result): Submission {
	const { bank } = back.call;
	const { consentId } = back.state;
	const { uniqueReference, status } = link.simple;
	const initiation = valueAt(consent, 'Data.Initiation');
	const { branchCode, accountNumber } = payeeAccountIn(initiation);
	return {
		product: 'payment',
		identity: identityOf(bank.app, `payment.${kind.name}`, String(uniqueReference ?? consentId)),
		consentId,
		particulars: {
			...sumIn(link),
			payeeName: textAt(link.simple, 'payeeName'),
			accountNumber,
			branchCode,
		},
		link,
		consentStatus: String(status),
		useOf: async (id) => await useOf(bank, kind, id),
		check: async (auth) => await checkFunds(back, kind, auth),
		async send(auth, key) {
			const body = submissionBody(back, kind, consent);
			const request = { path: paymentPath(kind), auth, body, key, movesMoney: true };
			const reply = await bank.send(request);
			const payment = paymentItem(kind, dataOf(reply.body), initiation);
			checkAnswer(reply, textAt(payment.raw, 'Status'), textAt(payment.raw, kind.idKey));
			return heldAgainst(sumIn(link), {
				simple: { ...payment.simple, consentId },
				raw: payment.raw,
				added: { uniqueReference },
				answered: sumIn(payment),
			});
		},
		endingFor: (answer) => ({
			page: pageForPayment(answer),
			event: {
				name: isTurnedDown(answer.simple.status) ? 'payment.failed' : 'payment.submitted',
				about: { type: kind.name, id: String(answer.simple.paymentId ?? consentId) },
				result: answer,
			},
		}),
	};
}

async function declined({ call, state, query }: Return, link: Result): Promise<Ending> {
	// Create Link can also learn of it from the bank, so this write need not succeed.
	await attempt(async () => await call.rows?.noteDeclined(state.consentId));
	const page = pageForFailure(query) === PAGES.expired ? PAGES.expired : PAGES.declined;
	const event: BankEvent = {
		name: 'payment.declined',
		about: { type: 'link', id: state.consentId },
		result: link,
	};
	return call.history.isNews(event) ? { page, event } : { page };
}

/** The consent is read before the code is spent, so that a reload can still finish after an outage. */
export async function settlePayment(back: Return): Promise<Ending> {
	const { call, state } = back;
	const kind = kindNamed(state.subject);
	const consent = await fetchConsent(call.bank, kind, state.consentId);
	const { simple, raw } = paymentItem(kind, dataOf(consent));
	if (!simple.status) throw refusal('unreadable', 'it holds no status', { inDoubt: false });
	const uniqueReference = state.extras[0] ?? simple.uniqueReference;
	const link: Result = { simple: { ...simple, uniqueReference }, raw };
	if (uniqueReference !== simple.uniqueReference)
		call.history.keepReference(state.consentId, String(uniqueReference));

	// The address alone could be made up. Only the bank's own word counts as a decline.
	const { page, event, ...again }: Ending =
		simple.status === 'Rejected'
			? await declined(back, link)
			: await handIn(back, submissionOf(back, kind, consent, link));
	const paymentId = event?.result.simple.paymentId ?? again.paymentId;
	return { page: withFacts(page, { ...link.simple, paymentId }), event };
}
