import { type DataTables, startDataTables } from '../../testkit/dataTables';
import type { Listener } from '../../testkit/engine';
import type { Fixture } from '../../testkit/fixture';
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

/** Turns the register on for each test of the file or `describe` that calls this. */
export function useRegister(fixture: Fixture): () => DataTables {
	let tables: DataTables;
	beforeEach(async () => {
		tables = await startDataTables();
		Object.assign(fixture.engine.credentials.nedbankApi, tables.fields);
	});
	afterEach(async () => await tables.close());
	return () => tables;
}

/** n8n dies during this call, after the node's work and before the execution is saved. */
export async function stopDuring(
	fixture: Fixture,
	trigger: Listener,
	call: () => Promise<unknown>,
) {
	trigger.stopBeforeSaving = true;
	await expect(call()).rejects.toThrow('fetch failed');
	await trigger.settled();
	trigger.stopBeforeSaving = false;
	await fixture.engine.restart();
}

/** Gives the next answer about a payment another sum. */
export function answerWithSum(
	fixture: Fixture,
	match: object,
	Data: object,
	Amount: string,
	Currency: string,
) {
	const Initiation = { InstructedAmount: { Amount, Currency } };
	const body = { Data: { Status: PAID, ...Data, Initiation } };
	fixture.bank.fault({ match, afterBooking: true, body });
}
