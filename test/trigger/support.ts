import type { Listener } from '../../testkit/engine';
import { PAID, titleOf } from '../payments/support';

/** A status event that claims "paid", whatever the bank would say. */
export function eventAbout(resourceId: string): string {
	return JSON.stringify({
		eventId: 'EVT-1',
		eventType: 'payment.status.updated',
		resourceId,
		data: { status: PAID, amount: { amount: '999999.00', currency: 'ZAR' } },
	});
}

/** Resolves to the HTTP status of the trigger's answer. */
export async function postEvent(trigger: Listener, body: string, headers = {}): Promise<number> {
	const response = await fetch(trigger.url, {
		method: 'POST',
		headers: { 'content-type': 'application/json', ...headers },
		body,
	});
	await response.arrayBuffer();
	await trigger.settled();
	return response.status;
}

export async function visit(trigger: Listener, url: string) {
	const response = await fetch(url);
	const html = await response.text();
	await trigger.settled();
	return { status: response.status, headers: response.headers, html, title: titleOf(html) };
}
