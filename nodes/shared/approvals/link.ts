import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { count, notice, toggle } from '../descriptions/fields';
import type { Input } from '../operation/input';
import type { App } from '../transport/app';
import { refusal } from '../transport/errorReplies';
import { queryString } from '../transport/request';
import { DAY_MS, HOUR_MS, instantOf, localTime } from '../values/day';
import { textAt } from '../values/records';
import { wholeNumber } from '../values/text';
import { writeState, type ApprovalState } from './state';

export const USUAL_HOURS = 7 * 24;
const MOST_HOURS = 90 * 24;

export const linkNotice = notice(
	'linkNotice',
	"Send approvalUrl from the output to whoever must approve. It goes through when they return to a published Nedbank Trigger at the credential's 'Redirect URL'.",
);

export const linkOptions: INodeProperties[] = [
	count({
		label: 'Link Valid for (Hours)',
		name: 'validHours',
		min: 1,
		default: USUAL_HOURS,
		max: MOST_HOURS,
		description: 'After this, an approval is not acted on. The bank may end the link sooner.',
	}),
	toggle({
		label: 'Return to Test URL',
		name: 'useTestUrl',
		description:
			"Whether to come back to the Nedbank Trigger's Test URL, for Listen For Test Event. The bank must know that address too: the credential's 'Redirect URL' with /webhook-test/ in place of /webhook/.",
	}),
];

export function validHoursOf(input: Input): number {
	return input.optional('options.validHours', wholeNumber(1, MOST_HOURS)) ?? USUAL_HOURS;
}

export function returnUrl(app: App, { testUrl }: ApprovalState['flags']): string {
	return testUrl ? app.redirectUrl.replace('/webhook/', '/webhook-test/') : app.redirectUrl;
}

export function withMainUrl(url: string): string {
	return url.replace('/webhook-test/', '/webhook/').replace(/\/+$/, '');
}

/** Counting from the consent's own start gives the same link when the bank answers a repeat. */
function startOfLink(consent: IDataObject): number {
	const created = instantOf(consent.CreationDateTime) ?? 0;
	return Math.abs(Date.now() - created) < DAY_MS ? Math.min(created, Date.now()) : Date.now();
}

export function consentIdIn(consent: IDataObject): string {
	const consentId = textAt(consent, 'ConsentId', 'subscription_id');
	if (consentId) return consentId;
	throw refusal('unreadable', 'it names no consent');
}

export function approvalUrlFor(app: App, state: ApprovalState): string {
	const product = state.subject === 'redemption' ? 'redemptions' : 'payments';
	const query = queryString({
		response_type: 'code',
		scope: `openid,${product}`,
		redirect_uri: returnUrl(app, state.flags),
		client_id: app.clientId,
		intentid: state.consentId,
		itype: product,
		state: writeState(app, state),
	});
	return `${app.base('personal')}/nboauth/oauth20/authorize${query}`;
}

type Link = Record<'approvalUrl' | 'consentId' | 'expiresAt', string>;

/** Checks the link's settings now, and gives the way to make the link once there is a consent. */
export function linkMaker(
	input: Input,
	app: App,
	{ subject, flags, extras }: Pick<ApprovalState, 'subject' | 'flags' | 'extras'>,
): (consent: IDataObject) => Link {
	const hours = validHoursOf(input);
	const allFlags = { ...flags, testUrl: input.isOn('options.useTestUrl') };
	// Refuses a credential with no 'Redirect URL' before the bank is asked for anything.
	returnUrl(app, allFlags);
	return (consent) => {
		const consentId = consentIdIn(consent);
		const expiresAt = Math.floor((startOfLink(consent) + hours * HOUR_MS) / 60_000) * 60_000;
		const state = { subject, flags: allFlags, expiresAt, consentId, extras };
		return { approvalUrl: approvalUrlFor(app, state), consentId, expiresAt: localTime(expiresAt) };
	};
}
