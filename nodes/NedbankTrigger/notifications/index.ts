import type { ICredentialDataDecryptedObject, IDataObject, IWebhookFunctions } from 'n8n-workflow';

import { logRefusal } from '../../shared/operation/errors';
import { APP_CREDENTIAL, connect } from '../../shared/transport/connect';
import { parseJson } from '../../shared/transport/json';
import { LIMITS } from '../../shared/values/limits';
import { isRecord, textAt } from '../../shared/values/records';
import { attempt, attemptNow } from '../../shared/values/refusal';
import { parseId } from '../../shared/values/text';
import { Call } from '../Call';
import { lookUp, type Answer, type Hint } from './lookUp';

/** The bank waits 10 seconds for our answer. */
const DEADLINE_MS = 6000;

function hintIn(body: unknown): Hint | Answer {
	const [eventType, callbackId] = [textAt(body, 'eventType'), textAt(body, 'CallbackId')];
	if (!isRecord(body) || !(eventType ?? callbackId))
		return [400, 'This is not an event of the bank'];
	// Refusing another sort of event would only make the bank send it again.
	if (eventType && eventType !== 'payment.status.updated') return [200, 'Ignored'];
	const id = attemptNow(() => parseId(eventType ? textAt(body, 'resourceId') : callbackId));
	return id.ok
		? { type: eventType ? 'payment' : 'wallet', id: id.value }
		: [400, 'The event names no valid ID'];
}

const readings = new Map<string, Promise<ICredentialDataDecryptedObject>>();

/** Reading a credential is slow in n8n, so events that come during one reading share it. */
async function readCredential(context: IWebhookFunctions): Promise<ICredentialDataDecryptedObject> {
	const { id, credentials } = context.getNode();
	const key = `${context.getWorkflow().id} ${id} ${credentials?.[APP_CREDENTIAL]?.id}`;
	const reading =
		readings.get(key) ?? context.getCredentials(APP_CREDENTIAL).finally(() => readings.delete(key));
	readings.set(key, reading);
	return await reading;
}

/** n8n reads the body itself only for some content types. One that cannot be read counts as empty. */
async function bodyOf(context: IWebhookFunctions): Promise<Buffer> {
	const request = context.getRequestObject();
	await attempt(async () => await request.readRawBody());
	return request.rawBody ?? Buffer.alloc(0);
}

async function receive(context: IWebhookFunctions): Promise<[Answer, IDataObject?]> {
	const bytes = await bodyOf(context);
	if (bytes.length > LIMITS.webhookBytes)
		return [[413, `The body is larger than ${LIMITS.webhookBytes / 1024} kB`]];
	const hint = hintIn(parseJson(bytes.toString()));
	if (Array.isArray(hint)) return [hint];

	const signal = AbortSignal.timeout(DEADLINE_MS);
	const bank = await connect(context, APP_CREDENTIAL, { signal }, readCredential(context));
	if (bank.verifier && !(await bank.verifier(context.getHeaderData()['x-jws-signature'], bytes))) {
		return [[401, "The body does not carry the bank's signature"]];
	}
	const call = new Call(context, bank);
	return [await lookUp(call, hint), call.item];
}

/** Answers a status webhook or a wallet callback. */
export async function handleNotification(
	context: IWebhookFunctions,
): Promise<IDataObject | undefined> {
	const received = await attempt(async () => await receive(context));
	if (!received.ok) logRefusal(context, received.refusal);
	const [[status, message], item] = received.ok
		? received.value
		: [[503, 'The bank could not be asked. Send it again.'] as Answer];
	const headers = {
		'Content-Type': 'application/json',
		...(status === 429 && { 'Retry-After': '60' }),
	};
	context.getResponseObject().writeHead(status, headers).end(JSON.stringify({ message }));
	return item;
}
