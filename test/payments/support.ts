import type { LoggedRequest } from '../../practice-bank';
import type { RunOptions, RunResult } from '../../testkit/engine';
import type { Fixture } from '../../testkit/fixture';
import { locator } from '../support/fixture';

export const PISP = '/open-banking/v3.1/pisp';
export const PAID = 'AcceptedSettlementCompleted';
export const NEXT_YEAR = new Date().getFullYear() + 1;

export const SUBMISSION = { method: 'POST', path: `${PISP}/domestic-payments` };
export const REFUND = { method: 'POST', path: 'initiate-refund' };

export function fileItem(bytes: Buffer | string, mimeType = 'text/xml') {
	return { json: {}, binary: { data: { data: Buffer.from(bytes).toString('base64'), mimeType } } };
}

/** Enough for any kind: n8n drops the fields that the chosen kind does not show. */
export const LINK = {
	amount: '1250.50',
	payeeName: 'Karoo Farm Supplies',
	payeeBranchCode: locator('051001'),
	payeeAccountNumber: '10012345678',
	currency: 'EUR',
	payeeIban: 'DE89 3704 0044 0532 0130 00',
	paymentDate: `${NEXT_YEAR}-03-01`,
	startDate: `${NEXT_YEAR}-03-01`,
	uniqueReference: 'INV-1',
};

/** Runs an operation of Nedbank Payments, such as `payment.get`. */
export async function run(
	fixture: Fixture,
	name: string,
	fields = {},
	settings: Partial<RunOptions> = {},
): Promise<RunResult> {
	const [resource, operation] = name.split('.');
	return await fixture.engine.run({
		node: 'nedbankPayments',
		parameters: { resource, operation, ...fields },
		...settings,
	});
}

export function firstItem({ error, items }: RunResult) {
	if (error) throw new Error(`${error.message}: ${error.description}`);
	return items[0];
}

export async function tryLink(fixture: Fixture, fields = {}, item = fileItem('<Document/>')) {
	return await run(fixture, 'payment.createLink', { ...LINK, ...fields }, { items: [item] });
}

export async function createLink(...parts: Parameters<typeof tryLink>) {
	return firstItem(await tryLink(...parts));
}

export function posts(fixture: Fixture, pathEnd: string): LoggedRequest[] {
	return fixture.bank.requests.filter(
		({ method, path }) => method === 'POST' && path.endsWith(pathEnd),
	);
}

export function lastConsent(fixture: Fixture) {
	return JSON.parse(posts(fixture, '-consents').at(-1).body);
}

/** Takes a link through its approval, and gives the ID of its payment. Needs a trigger listening. */
export async function pay(fixture: Fixture, fields = {}): Promise<string> {
	const { html } = await fixture.approve((await createLink(fixture, fields)).approvalUrl);
	const id = /number<\/dt><dd>(.*?)</.exec(html)?.[1];
	if (!id) throw new Error(`The page names no payment: ${titleOf(html)}`);
	return id;
}

export async function refund(fixture: Fixture, paymentId: string, fields = {}) {
	return await run(fixture, 'refund.create', {
		paymentId,
		amount: '100',
		uniqueReference: 'RF-1',
		...fields,
	});
}

export function titleOf(html: string): string | undefined {
	return /<h1>(.*?)<\/h1>/.exec(html)?.[1];
}
