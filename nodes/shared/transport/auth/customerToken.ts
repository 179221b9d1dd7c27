import type { IAllExecuteFunctions, IHttpRequestOptions } from 'n8n-workflow';

import { textAt } from '../../values/records';
import { Refusal } from '../../values/refusal';
import type { App } from '../app';
import { RECONNECT, refusal } from '../errorReplies';
import { refusalOfFault } from '../network';
import type { TokenSource } from '../request';

export const CUSTOMER_SIGN_IN = 'nedbankOAuth2Api';

function accessToken(credential: unknown): string | null {
	return textAt(credential, 'oauthTokenData.access_token');
}

function whyNotRefreshed(error: unknown): Refusal {
	const paths = ['message', 'description', 'httpCode', 'cause.message', 'cause.body.error'];
	const said = paths.map((path) => textAt(error, path)).join(' ');
	if (/invalid_client|FBTOAU204E|Client authentication failed/i.test(said))
		return refusal('wrongSecret');
	if (/reconnect|invalid_grant|refresh token|\b40[013]\b/i.test(said)) return refusal('reconnect');
	// EAUTH marks any OAuth2 error from the token endpoint. Waiting mends only the bank's own faults.
	if (!/\bEAUTH\b/.test(said) || /unexpected condition|temporar/i.test(said))
		return refusal('unavailable');
	return new Refusal(
		'reconnect',
		'The bank would not renew the sign-in',
		`${RECONNECT} If it happens every hour, ask the bank to accept a refresh without redirect_uri, which n8n cannot send.`,
	);
}

/** n8n waits minutes for a refresh. One given up on is left to finish, as its token works once. */
async function inTime(work: Promise<void>, deadline: AbortSignal): Promise<void> {
	const late = new Promise<never>((_resolve, reject) =>
		deadline.addEventListener('abort', () => reject(refusalOfFault({}, true))),
	);
	await Promise.race([work, late]);
}

/**
 * The customer's token, read once for the whole run: `httpRequestWithAuthentication` decrypts the
 * credential on every call. Refreshing is left to n8n, which locks it across workers.
 */
export function customerToken(context: IAllExecuteFunctions, app: App): TokenSource {
	let token = accessToken(app.credential);
	let renewing: Promise<void> | undefined;

	const refresh = async (stale: string, request: IHttpRequestOptions): Promise<void> => {
		// n8n repeats the read with the stored token, and refreshes only if that is refused too.
		const error = await context.helpers.httpRequestWithAuthentication
			.call(context, CUSTOMER_SIGN_IN, request)
			.then(
				() => undefined,
				(thrown: unknown) => thrown,
			);
		token = accessToken(await context.getCredentials(CUSTOMER_SIGN_IN));
		if (error && token === stale) throw whyNotRefreshed(error);
	};

	return {
		async get() {
			if (token) return token;
			throw new Refusal(
				'settings',
				'The credential is not connected yet',
				"Run Consent → Create, paste the 'Consent ID' into the credential, and press Connect.",
			);
		},
		async renew(stale, request) {
			if (token !== stale) return;
			const abortSignal = AbortSignal.timeout(request.timeout);
			renewing ??= refresh(stale, { ...request, abortSignal }).finally(
				() => (renewing = undefined),
			);
			await inTime(renewing, abortSignal);
		},
	};
}
