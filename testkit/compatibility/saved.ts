import type { IDataObject } from 'n8n-workflow';
import { SAMPLE } from '../../practice-bank';
import type { Poller } from '../engine';
import type { Fixture } from '../fixture';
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
function idsAt({ bank }: Fixture): Record<string, string> {
	const answers = bank.requests.map(({ responseBody }) => responseBody).join();
	const found = answers.matchAll(
		/"((?:consent|callback|subscription|payment|domesticPayment)_?id)":"([\w-]+)"/gi,
	);
	return Object.fromEntries([...found].map(([, name, id]) => [name, id]));
}

async function link(fixture: Fixture, name: string, fields: Fields): Promise<IDataObject> {
	const [{ approvalUrl }] = await run(fixture, name, fields);
	return { approvalUrl, ids: idsAt(fixture) };
}

function stateOf({ approvalUrl, ids }: IDataObject): IDataObject {
	return { state: new URL(String(approvalUrl)).searchParams.get('state'), ids };
}

/** Too long for the bank to hold, so it has to travel in the state. */
export const LONG_REFERENCE = 'Invoice 2027/0001 for Karoo Farm Supplies, January';

export async function paymentLink(fixture: Fixture): Promise<IDataObject> {
	const fields = { ...PAYMENT, uniqueReference: LONG_REFERENCE, options: { checkFunds: true } };
	return await link(fixture, 'nedbankPayments payment.createLink', fields);
}

export async function redemptionLink(fixture: Fixture): Promise<IDataObject> {
	return await link(fixture, 'nedbankRewards redemption.createLink', REDEMPTION);
}

export function pollerFor({ engine }: Fixture, event: string, staticData?: IDataObject): Poller {
	const parameters = { ...ACCOUNT, event, threshold: '5000' };
	return engine.poller({ node: 'nedbankPollingTrigger', parameters, staticData });
}

/** Gives the account a short history that is the same every time. */
export function setHistory({ bank }: Fixture): void {
	bank.setTransactions(SAMPLE.accounts.current.id, [{ id: '1001', amount: 10_000 }]);
}

async function polled(fixture: Fixture, event: string): Promise<IDataObject> {
	setHistory(fixture);
	const poller = pollerFor(fixture, event);
	await poller.poll();
	return poller.staticData;
}

export const MAKERS = {
	paymentState: async (fixture) => stateOf(await paymentLink(fixture)),
	redemptionState: async (fixture) => stateOf(await redemptionLink(fixture)),
	async walletTicket(fixture) {
		const request = { ...WALLET, approval: 'request' };
		const [{ ticket }] = await run(fixture, 'nedbankWallet payment.transfer', request);
		return { ticket, ids: idsAt(fixture) };
	},
	async triggerState(fixture) {
		const trigger = await fixture.listen();
		fixture.bank.settings.paymentStatus = 'Pending';
		await fixture.approve((await paymentLink(fixture)).approvalUrl);
		return { staticData: trigger.staticData, ids: idsAt(fixture) };
	},
	transactionCursor: async (fixture) => await polled(fixture, 'newTransaction'),
	balanceCursor: async (fixture) => await polled(fixture, 'balanceCrossed'),
	async journalOfSent(fixture) {
		for (const [name, fields] of SENT_ONCE) await run(fixture, name, fields);
		return Object.fromEntries(fixture.engine.processed);
	},
	async journalInDoubt(fixture) {
		fixture.bank.fault({ match: { path: '/instant-eft' }, drop: 'after', times: 100 });
		await tryToRun(fixture, ...SENT_ONCE[0]);
		return Object.fromEntries(fixture.engine.processed);
	},
} satisfies Record<string, (fixture: Fixture) => Promise<object>>;
