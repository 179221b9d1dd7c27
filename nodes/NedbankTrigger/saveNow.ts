import { randomUUID } from 'node:crypto';
import type { IWebhookFunctions } from 'n8n-workflow';

import { logRefusal } from '../shared/operation/errors';
import { attempt, Refusal } from '../shared/values/refusal';
import type { Call } from './Call';
import type { History } from './History';
import type { Reply } from './respond';

/* n8n stores static data only when a call ends. To have it stored in the middle of a payer's
 * return, the trigger makes a second, empty call to itself, at the port where the first came in. */

const TIMEOUT_MS = 5000;
const waiting = new Map<string, History>();

function ownAddress(context: IWebhookFunctions): string {
	const { socket, originalUrl } = context.getRequestObject();
	const address = String(socket.localAddress).replace(/^::ffff:/, '');
	const host = address.includes(':') ? `[${address}]` : address;
	const { pathname } = new URL(originalUrl, 'http://localhost');
	return `${'encrypted' in socket ? 'https' : 'http'}://${host}:${socket.localPort}${pathname}`;
}

/** The payment goes ahead if this fails. After a stop, its outcome is then reported as unknown. */
export async function saveNow({ context, history }: Call): Promise<void> {
	history.save();
	if (context.getMode() === 'manual') return;
	const id = randomUUID();
	waiting.set(id, history);
	const saved = await attempt(async () => {
		await context.helpers.httpRequest({
			method: 'POST',
			url: `${ownAddress(context)}?save=${id}`,
			timeout: TIMEOUT_MS,
			disableFollowRedirect: true,
			// n8n's certificate names its public host, and this call holds nothing to protect.
			skipSslCertificateValidation: true,
		});
	});
	waiting.delete(id);
	if (saved.ok) return;
	const problem = "The trigger could not reach n8n's own port to save an approval";
	const advice = 'If n8n uses a proxy or blocks private addresses, let it call its own address.';
	logRefusal(context, new Refusal('settings', problem, advice));
}

/** Answers that second call. Undefined for any other. */
export function handleSave(context: IWebhookFunctions): Reply | undefined {
	const history = waiting.get(String(context.getRequestObject().query.save));
	if (!history) return undefined;
	history.save(context.getWorkflowStaticData('node'));
	return { httpStatus: 200, headers: {}, body: 'Saved' };
}
