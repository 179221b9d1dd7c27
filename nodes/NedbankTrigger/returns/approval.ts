import type { IDataObject } from 'n8n-workflow';

import { returnUrl } from '../../shared/approvals/link';
import type { ApprovalState } from '../../shared/approvals/state';
import { seal, unseal } from '../../shared/transport/sealing';
import { logRefusal } from '../../shared/operation/errors';
import { tokenForCode } from '../../shared/transport/auth/appTokens';
import type { TokenSource } from '../../shared/transport/request';
import { attempt } from '../../shared/values/refusal';
import type { Call } from '../Call';
import type { BankEvent } from '../events';
import type { Page } from '../page';
import { saveNow } from '../saveNow';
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
	/** For a page that is shown again, with no event to take it from. */
	paymentId?: string | null;
}

/** The token that may act on an approval. `isKept`: an earlier call had one, and may have used it. */
export interface Approval {
	auth: TokenSource;
	isKept: boolean;
}

/** Sealed into a return's note, which makes it a stored format. */
interface Kept {
	code: string;
	token: string;
}

export function codeIn({ query: { code } }: Return): string | undefined {
	return typeof code === 'string' && code !== '' ? code : undefined;
}

/** A code can be traded only once, so a reload needs the token that the first call got for it. */
export function keptApproval(back: Return, isUsed: boolean): Approval | undefined {
	const { bank, history } = back.call;
	const { consentId } = back.state;
	const kept = unseal<Kept>(bank.app, consentId, history.returns.get(consentId)?.token ?? null);
	const hasNewCode = !isUsed && (codeIn(back) ?? kept?.code) !== kept?.code;
	if (!kept || hasNewCode) return undefined;
	return { auth: { get: async () => kept.token }, isKept: true };
}

/** Trades the code, and has the token stored before anything is sent with it. */
export async function newApproval(
	back: Return,
	referenceKey: string,
): Promise<{ ok: true; approval: Approval } | { ok: false; page: Page }> {
	const { call, state, query } = back;
	const { bank } = call;
	const code = codeIn(back);
	if (state.expiresAt < Date.now()) return { ok: false, page: PAGES.expired };
	if (!code) return { ok: false, page: pageForFailure(query) };
	const traded = await attempt(
		async () => await tokenForCode(bank, code, returnUrl(bank.app, state.flags)),
	);
	if (!traded.ok) {
		if (traded.refusal.kind === 'spentCode') return { ok: false, page: PAGES.spent };
		logRefusal(call.context, traded.refusal);
		return { ok: false, page: PAGES.tryAgain };
	}
	const kept: Kept = { code, token: await traded.value.get() };
	const token = seal(bank.app, state.consentId, kept);
	const triedAt = referenceKey ? Date.now() : undefined;
	const isKept = Boolean(call.history.returns.get(state.consentId)?.token);
	call.history.returns.update(state.consentId, { status: '', referenceKey, token, triedAt });
	await saveNow(call);
	return { ok: true, approval: { auth: traded.value, isKept } };
}
