import type { IDataObject, IWebhookFunctions } from 'n8n-workflow';

import { pageIdIn, readState } from '../../shared/approvals/state';
import { requiredRegister } from '../../shared/money/records';
import { logRefusal } from '../../shared/operation/errors';
import { attempt } from '../../shared/values/refusal';
import { mismatchOf } from '../addressCheck';
import { Allowance } from '../allowance';
import { callFromBrowser, type Call } from '../Call';
import { pageReply, type Page } from '../page';
import { withWayBack } from '../paymentPages/views';
import type { Reply } from '../respond';
import { inTurnUntilSaved } from '../Start';
import { PAGES } from './pages';
import { settlePayment } from './payment';
import { settleRedemption } from './redemption';

/** What the workflow's author sees on opening the address by hand. */
function selfCheck({ context, bank }: Call): Page {
	const mismatch = mismatchOf(bank.app, context.getNodeWebhookUrl('default'))?.refusal;
	const facts = {
		'For whoever set this up': mismatch
			? `${mismatch.message}. ${mismatch.advice}`
			: "This address matches the credential's 'Redirect URL'.",
	};
	return { ...PAGES.ready, facts };
}

async function receive(context: IWebhookFunctions): Promise<Reply> {
	const call = await callFromBrowser(context);
	const { app } = call.bank;
	const query = context.getQueryData() as IDataObject;
	if (Object.keys(query).length === 0) return pageReply(selfCheck(call));
	const state = readState(app, query.state);
	if (!state) return pageReply(PAGES.notGenuine);
	if (!new Allowance(app).take('each', state.consentId)) return pageReply(PAGES.tryAgain);
	const pageId = pageIdIn(state);
	// Only the register can say whether the page is still to be paid.
	if (pageId) requiredRegister(context, app);

	const settle = state.subject === 'redemption' ? settleRedemption : settlePayment;
	return await inTurnUntilSaved(state.consentId, async () => {
		const { page, event } = await settle({ call, state, query });
		const reply = pageReply(pageId ? withWayBack(page, pageId) : page);
		return { ...reply, start: event && call.passOn(event) };
	});
}

/** Answers the browser of someone who comes back from the bank. */
export async function handleReturn(context: IWebhookFunctions): Promise<Reply> {
	const received = await attempt(async () => await receive(context));
	if (received.ok) return received.value;
	logRefusal(context, received.refusal);
	return pageReply(received.refusal.facts.inDoubt ? PAGES.unconfirmed : PAGES.tryAgain);
}
