import type { IDataObject, IWebhookFunctions } from 'n8n-workflow';

import { readState } from '../../shared/approvals/state';
import { logRefusal } from '../../shared/operation/errors';
import { APP_CREDENTIAL, connect } from '../../shared/transport/connect';
import { inTurn } from '../../shared/transport/memory';
import { attempt } from '../../shared/values/refusal';
import { mismatchOf } from '../addressCheck';
import { Allowance } from '../allowance';
import { Call } from '../Call';
import { showPage, type Page } from './page';
import { PAGES } from './pages';
import { settlePayment } from './payment';
import { settleRedemption } from './redemption';

/** Someone is watching a blank page meanwhile. */
const TIMEOUT_SECONDS = 20;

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

async function receive(context: IWebhookFunctions): Promise<{ page: Page; item?: IDataObject }> {
	const bank = await connect(context, APP_CREDENTIAL, { timeoutSeconds: TIMEOUT_SECONDS });
	const call = new Call(context, bank);
	const query = context.getQueryData() as IDataObject;
	if (Object.keys(query).length === 0) return { page: selfCheck(call) };
	const state = readState(bank.app, query.state);
	if (!state) return { page: PAGES.notGenuine };
	if (!new Allowance(bank.app).take('each', state.consentId)) return { page: PAGES.tryAgain };
	const settle = state.subject === 'redemption' ? settleRedemption : settlePayment;
	return await inTurn(`consent ${state.consentId}`, async () => {
		const { page, event } = await settle({ call, state, query });
		return { page, item: event && call.passOn(event) };
	});
}

/** Answers the browser of someone who comes back from the bank. */
export async function handleReturn(context: IWebhookFunctions): Promise<IDataObject | undefined> {
	const received = await attempt(async () => await receive(context));
	if (received.ok) {
		showPage(context, received.value.page);
		return received.value.item;
	}
	logRefusal(context, received.refusal);
	showPage(context, received.refusal.facts.inDoubt ? PAGES.unconfirmed : PAGES.tryAgain);
	return undefined;
}
