import type { IAllExecuteFunctions } from 'n8n-workflow';

import { Refusal } from '../../values/refusal';
import type { Bank } from '../Bank';
import { RECONNECT } from '../errorReplies';
import { refusalOfFault } from '../network';
import type { TokenSource } from '../request';
import { endingSoon, withConsentToPaste } from './connecting';
import { accessToken, CUSTOMER_SIGN_IN, refreshed } from './refresh';

export { CUSTOMER_SIGN_IN };

export interface CustomerSignIn extends TokenSource {
	/** Adds a new consent to the news that the old one has ended. */
	withNextStep(ended: Refusal): Promise<Refusal>;
	/** A warning, in the last days of the consent. */
	endingSoon(): Promise<string | undefined>;
}

/** n8n waits minutes for a refresh. One given up on is left to finish, as its token works once. */
async function inTime<T>(work: Promise<T>, deadline: AbortSignal): Promise<T> {
	const late = new Promise<never>((_resolve, reject) =>
		deadline.addEventListener('abort', () => reject(refusalOfFault({}, true))),
	);
	return await Promise.race([work, late]);
}

/**
 * The customer's token, read once for the whole run: `httpRequestWithAuthentication` decrypts the
 * credential on every call. `asApp` reaches the bank without the customer.
 */
export function customerToken(context: IAllExecuteFunctions, asApp: Bank): CustomerSignIn {
	let token = accessToken(asApp.app.credential);
	let renewing: Promise<string | null> | undefined;
	let explaining: Promise<Refusal> | undefined;
	const asker = {
		credentialId: context.getNode().credentials?.[CUSTOMER_SIGN_IN]?.id ?? '',
		isWatched: ['manual', 'internal'].includes(context.getMode?.() ?? 'internal'),
	};
	const withNextStep = async (refused: Refusal): Promise<Refusal> =>
		(await (explaining ??= withConsentToPaste(asApp, refused, asker))).with(refused.facts);

	return {
		async get() {
			if (token) return token;
			throw await withNextStep(
				new Refusal('settings', 'The credential is not connected yet', RECONNECT),
			);
		},
		async renew(stale, request) {
			if (token !== stale) return;
			const abortSignal = AbortSignal.timeout(request.timeout);
			renewing ??= refreshed(context, stale, { ...request, abortSignal }).finally(
				() => (renewing = undefined),
			);
			token = await inTime(renewing, abortSignal);
		},
		withNextStep,
		endingSoon: async () => await endingSoon(asApp),
	};
}
