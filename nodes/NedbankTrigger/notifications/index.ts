import type { IWebhookFunctions } from 'n8n-workflow';

import { logRefusal } from '../../shared/operation/errors';
import { APP_CREDENTIAL, connect } from '../../shared/transport/connect';
import { parseJson } from '../../shared/transport/json';
import { LIMITS } from '../../shared/values/limits';
import { isRecord, textAt } from '../../shared/values/records';
import { attempt, attemptNow } from '../../shared/values/refusal';
import { parseId } from '../../shared/values/text';
import { Call } from '../Call';
import type { Reply } from '../respond';
import { withCredential } from './credential';
import { withDeadline } from './deadline';
import { lookUp, type Answer, type Hint } from './lookUp';

/** What to ask the bank about, or the answer to a body that names nothing. */
type Reading = { ok: true; hint: Hint } | { ok: false; answer: Answer };

function turnedAway(httpStatus: number, message: string): Reading {
	return { ok: false, answer: { httpStatus, message } };
}

function read(bytes: Buffer): Reading {
	if (bytes.length > LIMITS.webhookBytes)
		return turnedAway(413, `The body is larger than ${LIMITS.webhookBytes / 1024} kB`);
	const body = parseJson(bytes.toString());
	const [eventType, callbackId] = [textAt(body, 'eventType'), textAt(body, 'CallbackId')];
	if (!isRecord(body) || !(eventType ?? callbackId))
		return turnedAway(400, 'This is not an event of the bank');
	// Refusing another sort of event would only make the bank send it again.
	if (eventType && eventType !== 'payment.status.updated') return turnedAway(200, 'Ignored');
	const id = attemptNow(() => parseId(eventType ? textAt(body, 'resourceId') : callbackId));
	const status = textAt(body, 'data.status') ?? undefined;
	return id.ok
		? { ok: true, hint: { type: eventType ? 'payment' : 'wallet', id: id.value, status } }
		: turnedAway(400, 'The event names no valid ID');
}

/** n8n reads the body itself only for some content types. One that cannot be read counts as empty. */
async function bodyOf(context: IWebhookFunctions): Promise<Buffer> {
	const request = context.getRequestObject();
	await attempt(async () => await request.readRawBody());
	return request.rawBody ?? Buffer.alloc(0);
}

async function receive(context: IWebhookFunctions): Promise<Answer> {
	const bytes = await bodyOf(context);
	const reading = read(bytes);
	if (!reading.ok) return reading.answer;

	return await withCredential(
		context,
		async (credential) =>
			await withDeadline(async (signal) => {
				const bank = await connect(context, APP_CREDENTIAL, { signal }, credential);
				const signature = context.getHeaderData()['x-jws-signature'];
				if (bank.verifier && !(await bank.verifier(signature, bytes)))
					return { httpStatus: 401, message: "The body does not carry the bank's signature" };
				return await lookUp(new Call(context, bank), reading.hint);
			}),
	);
}

/** Answers a status webhook or a wallet callback. */
export async function handleNotification(context: IWebhookFunctions): Promise<Reply> {
	const received = await attempt(async () => await receive(context));
	if (!received.ok) logRefusal(context, received.refusal);
	const { httpStatus, message, start }: Answer = received.ok
		? received.value
		: { httpStatus: 503, message: 'The bank could not be asked. Send it again.' };
	const headers = {
		'Content-Type': 'application/json',
		...(httpStatus === 429 && { 'Retry-After': '60' }),
	};
	return { httpStatus, headers, body: JSON.stringify({ message }), start };
}
