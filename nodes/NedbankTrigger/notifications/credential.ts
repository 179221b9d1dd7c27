import type { ICredentialDataDecryptedObject, IWebhookFunctions } from 'n8n-workflow';

import { APP_CREDENTIAL } from '../../shared/transport/connect';

/** An edit of the credential takes at most this long to reach a burst. */
const SHARED_MS = 2000;

interface Reading {
	credential: Promise<ICredentialDataDecryptedObject>;
	until: number;
	users: number;
}

const readings = new Map<string, Reading>();

/** n8n starts a sandbox to read a credential, so events that overlap share one reading. */
export async function withCredential<T>(
	context: IWebhookFunctions,
	work: (credential: Promise<ICredentialDataDecryptedObject>) => Promise<T>,
): Promise<T> {
	const { id, credentials } = context.getNode();
	const key = `${context.getWorkflow().id} ${id} ${credentials?.[APP_CREDENTIAL]?.id}`;
	const [latest, now] = [readings.get(key), performance.now()];
	const reading =
		latest && now < latest.until
			? latest
			: { credential: context.getCredentials(APP_CREDENTIAL), until: now + SHARED_MS, users: 0 };
	readings.set(key, reading);
	reading.users++;
	try {
		return await work(reading.credential);
	} finally {
		if (--reading.users === 0 && readings.get(key) === reading) readings.delete(key);
	}
}
