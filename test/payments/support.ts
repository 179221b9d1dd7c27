import type { LoggedRequest } from '../../practice-bank';
import type { RunOptions, RunResult } from '../../scripts/engine';
import type { World } from '../../scripts/practice/world';
import { locator } from '../support/world';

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
	world: World,
	name: string,
	fields = {},
	settings: Partial<RunOptions> = {},
): Promise<RunResult> {
	const [resource, operation] = name.split('.');
	return await world.engine.run({
		node: 'nedbankPayments',
		parameters: { resource, operation, ...fields },
		...settings,
	});
}

export function firstItem({ error, items }: RunResult) {
	if (error) throw new Error(`${error.message}: ${error.description}`);
	return items[0];
}

export async function tryLink(world: World, fields = {}, item = fileItem('<Document/>')) {
	return await run(world, 'payment.createLink', { ...LINK, ...fields }, { items: [item] });
}

export async function createLink(...parts: Parameters<typeof tryLink>) {
	return firstItem(await tryLink(...parts));
}

export function posts(world: World, pathEnd: string): LoggedRequest[] {
	return world.bank.requests.filter(
		({ method, path }) => method === 'POST' && path.endsWith(pathEnd),
	);
}

export function lastConsent(world: World) {
	return JSON.parse(posts(world, '-consents').at(-1).body);
}

/** Takes a link through its approval, and gives the ID of its payment. Needs a trigger listening. */
export async function pay(world: World, fields = {}): Promise<string> {
	const { html } = await world.approve((await createLink(world, fields)).approvalUrl);
	const id = /number<\/dt><dd>(.*?)</.exec(html)?.[1];
	if (!id) throw new Error(`The page names no payment: ${titleOf(html)}`);
	return id;
}

export async function refund(world: World, paymentId: string, fields = {}) {
	return await run(world, 'refund.create', {
		paymentId,
		amount: '100',
		uniqueReference: 'RF-1',
		...fields,
	});
}

export function titleOf(html: string): string | undefined {
	return /<h1>(.*?)<\/h1>/.exec(html)?.[1];
}
