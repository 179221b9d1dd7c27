import type { IHookFunctions } from 'n8n-workflow';

import { withMainUrl } from '../shared/approvals/link';
import { explained, logRefusal, toNodeError } from '../shared/operation/errors';
import { App, badSetting } from '../shared/transport/app';
import { APP_CREDENTIAL } from '../shared/transport/connect';
import type { Refusal } from '../shared/values/refusal';

export interface Mismatch {
	refusal: Refusal;
	/** Another host alone can be right: n8n may not know the name that a proxy gives it. */
	isOtherPath: boolean;
}

/** Says so if the credential sends payers somewhere other than this trigger. */
export function mismatchOf(app: App, triggerUrl = ''): Mismatch | undefined {
	const given = app.setting('redirectUrl').replace(/\/+$/, '');
	const here = withMainUrl(triggerUrl);
	if (given === here) return undefined;
	if (given !== withMainUrl(given)) {
		const refusal = badSetting(
			`The credential's 'Redirect URL' is a Test URL, ${given}, but this trigger is at ${here}`,
			`A Test URL answers only while the editor is listening, so payers would find nothing there. Put the Production URL, ${here}, in the credential and register it at the bank. To test, make a link with 'Return to Test URL' on.`,
		);
		return { refusal, isOtherPath: true };
	}
	const pathOf = (url: string): string => url.replace(/^https?:\/\/[^/]*/, '');
	return {
		isOtherPath: given !== '' && pathOf(given) !== pathOf(here),
		refusal: badSetting(
			given
				? `The credential's 'Redirect URL' is ${given}, but this trigger is at ${here}`
				: "The credential has no 'Redirect URL'",
			`People who approve a link return to the 'Redirect URL', and nothing is paid unless a Nedbank Trigger answers there. Put ${here} in the credential and register it at the bank, or change the trigger's 'Path'.`,
		),
	};
}

export async function mismatchHere(context: IHookFunctions): Promise<Mismatch | undefined> {
	return await explained(context, async () =>
		mismatchOf(
			new App(await context.getCredentials(APP_CREDENTIAL)),
			context.getNodeWebhookUrl('default'),
		),
	);
}

/**
 * Stops a test in the editor, where someone is there to read why. Publishing goes ahead, since a
 * trigger that only takes status webhooks may stand at any address.
 */
export async function explainMismatch(context: IHookFunctions): Promise<void> {
	const mismatch = await mismatchHere(context);
	if (mismatch?.isOtherPath && context.getMode() === 'manual')
		throw toNodeError(context.getNode(), mismatch);
	if (mismatch) logRefusal(context, mismatch.refusal);
}
