import type { IDataObject } from 'n8n-workflow';

import { returnUrl } from '../../shared/approvals/link';
import type { ApprovalState } from '../../shared/approvals/state';
import { logRefusal } from '../../shared/operation/errors';
import type { Result } from '../../shared/operation/types';
import { tokenForCode } from '../../shared/transport/auth/appTokens';
import type { TokenSource } from '../../shared/transport/request';
import { attempt, type Refusal } from '../../shared/values/refusal';
import type { Call } from '../Call';
import type { BankEvent } from '../events';
import type { Page } from './page';
import { pageForFailure, PAGES } from './pages';

/** A return whose `state` this app wrote. */
export interface Return {
	call: Call;
	state: ApprovalState;
	query: IDataObject;
}

/** What the person is shown, and what the workflow is told. */
export interface Ending {
	page: Page;
	event?: BankEvent;
}

/** The token that may act on the approval, or the page that says why there is none. */
type Approval = { ok: true; auth: TokenSource } | { ok: false; page: Page };

export async function approvalOf({ call, state, query }: Return): Promise<Approval> {
	const { code } = query;
	if (state.expiresAt < Date.now()) return { ok: false, page: PAGES.expired };
	if (typeof code !== 'string' || code === '') return { ok: false, page: pageForFailure(query) };
	const { bank } = call;
	const traded = await attempt(
		async () => await tokenForCode(bank, code, returnUrl(bank.app, state.flags)),
	);
	if (traded.ok) return { ok: true, auth: traded.value };
	if (traded.refusal.kind === 'spentCode') return { ok: false, page: PAGES.spent };
	logRefusal(call.context, traded.refusal);
	return { ok: false, page: PAGES.tryAgain };
}

/** Tells the workflow and the person that an approval did not end in a clear yes. */
export function notCarriedOut(
	{ state }: Return,
	{ simple, raw }: Result,
	refusal: Refusal,
): Ending {
	const inDoubt = refusal.facts.inDoubt === true || refusal.kind === 'duplicate';
	const product = state.subject === 'redemption' ? 'redemption' : 'payment';
	const status = inDoubt ? 'Unknown' : 'NotSent';
	const event: BankEvent = {
		name: `${product}.${inDoubt ? 'unconfirmed' : 'failed'}`,
		about: { type: 'link', id: state.consentId },
		result: {
			simple: { ...simple, status },
			raw,
			added: { paid: false, uniqueReference: simple.uniqueReference, reason: refusal.message },
		},
	};
	return { page: inDoubt ? PAGES.unconfirmed : PAGES.turnedDown, event };
}
