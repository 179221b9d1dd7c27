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

async function pageFor(call: Call): Promise<Page> {
	const query = call.context.getQueryData() as IDataObject;
	if (Object.keys(query).length === 0) return selfCheck(call);
	const state = readState(call.bank.app, query.state);
	if (!state) return PAGES.notGenuine;
	if (!new Allowance(call.bank.app).take('each', state.consentId)) return PAGES.tryAgain;
	const settle = state.subject === 'redemption' ? settleRedemption : settlePayment;
	return await inTurn(
		`consent ${state.consentId}`,
		async () => await settle({ call, state, query }),
	);
}

/** Answers the browser of someone who comes back from the bank. */
export async function handleReturn(context: IWebhookFunctions): Promise<IDataObject | undefined> {
	let call: Call | undefined;
	const shown = await attempt(async () => {
		call = new Call(
			context,
			await connect(context, APP_CREDENTIAL, { timeoutSeconds: TIMEOUT_SECONDS }),
		);
		return await pageFor(call);
	});
	if (shown.ok) showPage(context, shown.value);
	else {
		logRefusal(context, shown.refusal);
		showPage(context, shown.refusal.facts.inDoubt ? PAGES.unconfirmed : PAGES.tryAgain);
	}
	return call?.item;
}
