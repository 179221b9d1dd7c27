import type { IDataObject } from 'n8n-workflow';
import { SAMPLE } from '../../practice-bank';
import type { Poller } from '../engine';
import type { World } from '../practice/world';
import {
	ACCOUNT,
	type Fields,
	PAYMENT,
	REDEMPTION,
	run,
	STORE_VOUCHER,
	TRANSFER,
	tryToRun,
	VOUCHER,
	WALLET,
	WALLET_PAYMENTS,
} from './stage';

/* Makes one of each thing that outlives an upgrade. The tests hand them to later releases. */

export const SENT_ONCE: Array<[string, Fields]> = [
	['nedbankEft transfer.create', TRANSFER],
	['nedbankEft voucher.send', VOUCHER],
	...WALLET_PAYMENTS.map((name): [string, Fields] => [name, WALLET]),
	['nedbankWallet reservation.create', WALLET],
	['nedbankWallet prepaid.buyAirtime', WALLET],
	['nedbankWallet prepaid.buyVoucher', STORE_VOUCHER],
];

/** The random IDs that the bank has given out so far, by the name of their field. */
function idsAt({ bank }: World): Record<string, string> {
	const answers = bank.requests.map(({ responseBody }) => responseBody).join();
	const found = answers.matchAll(
		/"((?:consent|callback|subscription|payment|domesticPayment)_?id)":"([\w-]+)"/gi,
	);
	return Object.fromEntries([...found].map(([, name, id]) => [name, id]));
}

async function link(world: World, name: string, fields: Fields): Promise<IDataObject> {
	const [{ approvalUrl }] = await run(world, name, fields);
	return { approvalUrl, ids: idsAt(world) };
}

function stateOf({ approvalUrl, ids }: IDataObject): IDataObject {
	return { state: new URL(String(approvalUrl)).searchParams.get('state'), ids };
}

/** Too long for the bank to hold, so it has to travel in the state. */
export const LONG_REFERENCE = 'Invoice 2027/0001 for Karoo Farm Supplies, January';

export async function paymentLink(world: World): Promise<IDataObject> {
	const fields = { ...PAYMENT, uniqueReference: LONG_REFERENCE, options: { checkFunds: true } };
	return await link(world, 'nedbankPayments payment.createLink', fields);
}

export async function redemptionLink(world: World): Promise<IDataObject> {
	return await link(world, 'nedbankRewards redemption.createLink', REDEMPTION);
}

export function pollerFor({ engine }: World, event: string, staticData?: IDataObject): Poller {
	const parameters = { ...ACCOUNT, event, threshold: '5000' };
	return engine.poller({ node: 'nedbankPollingTrigger', parameters, staticData });
}

/** Gives the account a short history that is the same every time. */
export function setHistory({ bank }: World): void {
	bank.setTransactions(SAMPLE.accounts.current.id, [{ id: '1001', amount: 10_000 }]);
}

async function polled(world: World, event: string): Promise<IDataObject> {
	setHistory(world);
	const poller = pollerFor(world, event);
	await poller.poll();
	return poller.staticData;
}

export const MAKERS = {
	paymentState: async (world) => stateOf(await paymentLink(world)),
	redemptionState: async (world) => stateOf(await redemptionLink(world)),
	async walletTicket(world) {
		const request = { ...WALLET, approval: 'request' };
		const [{ ticket }] = await run(world, 'nedbankWallet payment.transfer', request);
		return { ticket, ids: idsAt(world) };
	},
	async triggerState(world) {
		const trigger = await world.listen();
		world.bank.settings.paymentStatus = 'Pending';
		await world.approve((await paymentLink(world)).approvalUrl);
		return { staticData: trigger.staticData, ids: idsAt(world) };
	},
	transactionCursor: async (world) => await polled(world, 'newTransaction'),
	balanceCursor: async (world) => await polled(world, 'balanceCrossed'),
	async journalOfSent(world) {
		for (const [name, fields] of SENT_ONCE) await run(world, name, fields);
		return Object.fromEntries(world.engine.processed);
	},
	async journalInDoubt(world) {
		world.bank.fault({ match: { path: '/instant-eft' }, drop: 'after', times: 100 });
		await tryToRun(world, ...SENT_ONCE[0]);
		return Object.fromEntries(world.engine.processed);
	},
} satisfies Record<string, (world: World) => Promise<object>>;
