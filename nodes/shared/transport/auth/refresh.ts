import type {
	IAllExecuteFunctions,
	ICredentialDataDecryptedObject as Credential,
	IDataObject,
	IHttpRequestOptions,
} from 'n8n-workflow';

import { numberAt, textAt, valueAt } from '../../values/records';
import { Refusal } from '../../values/refusal';
import { isBlocked, refusal, refusalOf } from '../errorReplies';
import { parseJson } from '../json';
import { inTurn } from '../memory';

export const CUSTOMER_SIGN_IN = 'nedbankOAuth2Api';

export function accessToken(credential: unknown): string | null {
	return textAt(credential, 'oauthTokenData.access_token');
}

/** Where n8n had the customer return to, worked out as n8n does it. */
function redirectUrlOf(context: IAllExecuteFunctions, credential: Credential): string {
	const rest = context.getRestApiUrl().split('/').at(-1);
	const usual = `${context.getInstanceBaseUrl()}${rest}/oauth2-credential/callback`;
	return textAt(credential, 'renewalRedirectUrl')?.trim() || usual;
}

/** n8n keeps this beside the new token. It tells the Connect button that the consent is spent. */
function withConsentNoted(credential: Credential): Credential {
	const tokens = credential.oauthTokenData as IDataObject;
	const usedConsentId = textAt(credential, 'consentId')?.trim();
	return { ...credential, oauthTokenData: { ...tokens, usedConsentId } };
}

/**
 * n8n's refresh has no place for `redirect_uri`. Its request for an app token takes any form
 * field, even `grant_type`, and goes under the same lock and into the same store.
 */
function withRedirectUri(credential: Credential, redirectUrl: string): Credential {
	const additionalBodyProperties = JSON.stringify({
		grant_type: 'refresh_token',
		refresh_token: textAt(credential, 'oauthTokenData.refresh_token'),
		redirect_uri: redirectUrl,
	});
	return { ...credential, grantType: 'clientCredentials', scope: '', additionalBodyProperties };
}

/**
 * Has n8n repeat the read with this view of the credential, and refresh when that is refused.
 * n8n stores only the token. Gives what it threw, if anything.
 */
async function repeatThroughN8n(
	context: IAllExecuteFunctions,
	credential: Credential,
	request: IHttpRequestOptions,
): Promise<unknown> {
	const viewer = Object.create(context, {
		getCredentials: { value: async () => ({ ...credential }) },
	}) as IAllExecuteFunctions;
	return await context.helpers.httpRequestWithAuthentication
		.call(viewer, CUSTOMER_SIGN_IN, { ...request })
		.then(
			() => undefined,
			(thrown: unknown) => thrown,
		);
}

/** Nothing of `error` is shown, as it can hold the request. */
function whyNotRefreshed(error: unknown): Refusal {
	const status = numberAt(error, 'cause.status', 'httpCode');
	const paths = ['message', 'description', 'cause.message', 'cause.body.error'];
	const said = paths.map((path) => textAt(error, path)).join(' ');
	if (/needs to be reconnected|reconnect the credential|invalid_grant/i.test(said))
		return refusal('reconnect');
	const answer = valueAt(error, 'cause.body');
	const text = typeof answer === 'string' ? answer : JSON.stringify(answer ?? '');
	if (!status && answer === undefined) return refusal('unavailable');
	// n8n drops the status of any answer with an `error` key.
	const likely = /forbidden|denied|blocked/i.test(text) ? 403 : 400;
	const reply = { status: status ?? likely, headers: {}, bytes: Buffer.from(text) };
	const refused = refusalOf({ ...reply, body: parseJson(text) }, (words) => words);
	if (isBlocked(refused)) return refused;
	return refusal(reply.status < 300 ? 'unavailable' : refused.kind);
}

function notRenewed(redirectUrl: string): Refusal {
	return new Refusal(
		'reconnect',
		'The bank would not renew the sign-in',
		`If it happens every hour, check the redirect_uri that was sent: ${redirectUrl}. Where the credential shows another 'OAuth Redirect URL', copy that one into its 'Redirect URL for Renewals'.`,
	);
}

/** Gives a token other than `stale`. Refreshing is left to n8n, which locks it across workers. */
export async function refreshed(
	context: IAllExecuteFunctions,
	stale: string,
	request: IHttpRequestOptions,
): Promise<string | null> {
	const stored = async (): Promise<Credential> => await context.getCredentials(CUSTOMER_SIGN_IN);
	const tryWith = async (credential: Credential): Promise<Refusal | undefined> => {
		const error = await repeatThroughN8n(context, withConsentNoted(credential), request);
		return error && accessToken(await stored()) === stale ? whyNotRefreshed(error) : undefined;
	};

	// n8n gives runs that refresh together one answer, so one's first try must not meet another's second.
	return await inTurn(`refresh ${stale}`, async () => {
		const credential = await stored();
		if (accessToken(credential) !== stale) return accessToken(credential);
		let refused = await tryWith(credential);
		const canRefresh = textAt(credential, 'oauthTokenData.refresh_token') !== null;
		// It is not known in what words the bank would miss the redirect_uri.
		if (refused && canRefresh && refused.kind !== 'rateLimited' && !isBlocked(refused)) {
			const redirectUrl = redirectUrlOf(context, credential);
			refused = await tryWith(withRedirectUri(credential, redirectUrl));
			if (refused && !isBlocked(refused) && ['declined', 'expiredToken'].includes(refused.kind))
				throw notRenewed(redirectUrl);
		}
		if (refused) throw refused;
		return accessToken(await stored());
	});
}
