import { readFacts, SAVED_FILE } from '../../scripts/compatibility/record';
import {
	LONG_REFERENCE,
	MAKERS,
	paymentLink,
	pollerFor,
	redemptionLink,
	SENT_ONCE,
	setHistory,
} from '../../scripts/compatibility/saved';
import { onStage, run, TRANSFER, tryToRun } from '../../scripts/compatibility/stage';
import { moveClock, TWO_DAYS_MS } from '../../scripts/practice/clock';
import { SAMPLE } from '../support/world';
import { relay } from './relay';

const SAVED = [...readFacts(SAVED_FILE)].map(([name, [json]]) => [...name.split(' '), json]);
const ACCOUNT_ID = SAMPLE.accounts.current.id;

let closeRelay;
afterEach(() => closeRelay?.());

/** One test for each release's sample of the kind. */
function testSaved(kind, behaviour, body) {
	for (const [, version, json] of SAVED.filter(([one]) => one === kind))
		test(`${behaviour} (saved by ${version})`, () =>
			onStage((world) => body(world, JSON.parse(json))));
}

/** Approves a like link at the bank, and returns from it with the saved state. */
async function returnWith(world, saved, makeLink) {
	const trigger = await world.listen();
	const fresh = await makeLink(world);
	closeRelay = await relay(world, saved.ids, fresh.ids);
	const url = new URL(fresh.approvalUrl);
	url.searchParams.set('state', saved.state);
	await world.approve(url.href);
	return trigger.events;
}

function restoreJournal({ engine }, saved) {
	for (const [key, row] of Object.entries(saved)) engine.processed.set(key, row);
}

test('there is a sample of every stored format', () => {
	expect(new Set(SAVED.map(([kind]) => kind))).toEqual(new Set(Object.keys(MAKERS)));
});

testSaved('paymentState', 'a payment link still pays', async (world, saved) => {
	expect(await returnWith(world, saved, paymentLink)).toMatchObject([
		{ paid: true, uniqueReference: LONG_REFERENCE, consentId: saved.ids.ConsentId },
	]);
	expect(world.bank.ledger).toMatchObject([{ amount: 125_050 }]);
	expect(world.bank.requests.some(({ path }) => path.endsWith('/funds-confirmation'))).toBe(true);
});

testSaved('redemptionState', 'a redemption link still redeems', async (world, saved) => {
	expect(await returnWith(world, saved, redemptionLink)).toMatchObject([
		{ paid: true, points: 1500, uniqueReference: 'ORDER-1' },
	]);
	expect(world.bank.ledger).toMatchObject([{ kind: 'reward-redemption' }]);
});

testSaved('walletTicket', 'a wallet ticket still completes', async (world, { ticket, ids }) => {
	closeRelay = await relay(world, ids, (await MAKERS.walletTicket(world)).ids);
	const items = await run(world, 'nedbankWallet approval.complete', { ticket });
	expect(items).toMatchObject([{ outcome: 'sent', uniqueReference: 'INV-1' }]);
	expect(world.bank.ledger).toMatchObject([{ kind: 'wallet-transfer', amount: 4550 }]);
});

testSaved('triggerState', 'the trigger drops a status it has passed on', async (world, saved) => {
	const { ids } = await MAKERS.triggerState(world);
	await world.engine.restart();
	closeRelay = await relay(world, saved.ids, ids);
	const trigger = await world.listen();
	trigger.staticData = saved.staticData;
	const notify = async () => {
		const event = { eventType: 'payment.status.updated', resourceId: saved.ids.DomesticPaymentId };
		const { status } = await fetch(trigger.url, { method: 'POST', body: JSON.stringify(event) });
		await trigger.settled();
		return status;
	};
	expect([await notify(), trigger.events]).toEqual([200, []]);
	await world.bank.setPaymentStatus(ids.DomesticPaymentId, 'AcceptedSettlementCompleted');
	await notify();
	expect(trigger.events).toMatchObject([{ paid: true, uniqueReference: LONG_REFERENCE }]);
});

testSaved('transactionCursor', 'polling gives only what came since', async (world, saved) => {
	setHistory(world);
	world.bank.receiveMoney(ACCOUNT_ID, 777, 'DURING UPGRADE');
	expect(await pollerFor(world, 'newTransaction', saved).poll()).toMatchObject([{ amount: 7.77 }]);
});

testSaved('balanceCursor', 'polling sees a balance that crossed since', async (world, saved) => {
	world.bank.setBalance(ACCOUNT_ID, 100);
	const items = await pollerFor(world, 'balanceCrossed', saved).poll();
	expect(items).toMatchObject([{ crossing: 'below', amount: 1 }]);
});

testSaved('journalOfSent', 'what was sent is not sent again', async (world, saved) => {
	restoreJournal(world, saved);
	for (const [name, fields] of SENT_ONCE)
		expect([name, await run(world, name, fields)]).toMatchObject([name, [{ repeat: true }]]);
	const { error } = await tryToRun(world, SENT_ONCE[0][0], { ...TRANSFER, amount: '1' });
	expect(error.message).toContain('INV-1');
	expect(world.bank.ledger).toEqual([]);
});

testSaved('journalInDoubt', 'a transfer in doubt stays in doubt', async (world, saved) => {
	restoreJournal(world, saved);
	const restoreClock = moveClock(TWO_DAYS_MS);
	const { error } = await tryToRun(world, ...SENT_ONCE[0]).finally(restoreClock);
	expect(error.context.outcome).toBe('unknown');
	expect(world.bank.ledger).toEqual([]);
});

testSaved('journalInDoubt', 'a transfer in doubt is tried again that day', async (world, saved) => {
	restoreJournal(world, saved);
	expect(await run(world, ...SENT_ONCE[0])).toMatchObject([{ outcome: 'sent' }]);
});
