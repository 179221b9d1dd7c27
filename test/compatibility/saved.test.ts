import { readFacts, SAVED_FILE } from '../../testkit/compatibility/record';
import {
	LONG_REFERENCE,
	MAKERS,
	paymentLink,
	pollerFor,
	redemptionLink,
	SENT_ONCE,
	setHistory,
} from '../../testkit/compatibility/saved';
import { onStage, run, TRANSFER, tryToRun } from '../../testkit/compatibility/stage';
import { moveClock, TWO_DAYS_MS } from '../../testkit/clock';
import { SAMPLE } from '../support/fixture';
import { relay } from './relay';

const SAVED = [...readFacts(SAVED_FILE)].map(([name, [json]]) => [...name.split(' '), json]);
const ACCOUNT_ID = SAMPLE.accounts.current.id;

let closeRelay;
afterEach(() => closeRelay?.());

/** One test for each release's sample of the kind. */
function testSaved(kind, behaviour, body) {
	for (const [, version, json] of SAVED.filter(([one]) => one === kind))
		test(`${behaviour} (saved by ${version})`, () =>
			onStage((fixture) => body(fixture, JSON.parse(json))));
}

/** Approves a like link at the bank, and returns from it with the saved state. */
async function returnWith(fixture, saved, makeLink) {
	const trigger = await fixture.listen();
	const fresh = await makeLink(fixture);
	closeRelay = await relay(fixture, saved.ids, fresh.ids);
	const url = new URL(fresh.approvalUrl);
	url.searchParams.set('state', saved.state);
	await fixture.approve(url.href);
	return trigger.events;
}

function restoreJournal({ engine }, saved) {
	for (const [key, row] of Object.entries(saved)) engine.processed.set(key, row);
}

test('there is a sample of every stored format', () => {
	expect(new Set(SAVED.map(([kind]) => kind))).toEqual(new Set(Object.keys(MAKERS)));
});

testSaved('paymentState', 'a payment link still pays', async (fixture, saved) => {
	expect(await returnWith(fixture, saved, paymentLink)).toMatchObject([
		{ paid: true, uniqueReference: LONG_REFERENCE, consentId: saved.ids.ConsentId },
	]);
	expect(fixture.bank.ledger).toMatchObject([{ amount: 125_050 }]);
	expect(fixture.bank.requests.some(({ path }) => path.endsWith('/funds-confirmation'))).toBe(true);
});

testSaved('redemptionState', 'a redemption link still redeems', async (fixture, saved) => {
	expect(await returnWith(fixture, saved, redemptionLink)).toMatchObject([
		{ paid: true, points: 1500, uniqueReference: 'ORDER-1' },
	]);
	expect(fixture.bank.ledger).toMatchObject([{ kind: 'reward-redemption' }]);
});

testSaved('walletTicket', 'a wallet ticket still completes', async (fixture, { ticket, ids }) => {
	closeRelay = await relay(fixture, ids, (await MAKERS.walletTicket(fixture)).ids);
	const items = await run(fixture, 'nedbankWallet approval.complete', { ticket });
	expect(items).toMatchObject([{ outcome: 'sent', uniqueReference: 'INV-1' }]);
	expect(fixture.bank.ledger).toMatchObject([{ kind: 'wallet-transfer', amount: 4550 }]);
});

testSaved('triggerState', 'the trigger drops a status it has passed on', async (fixture, saved) => {
	const { ids } = await MAKERS.triggerState(fixture);
	await fixture.engine.restart();
	closeRelay = await relay(fixture, saved.ids, ids);
	const trigger = await fixture.listen();
	trigger.staticData = saved.staticData;
	const notify = async () => {
		const event = { eventType: 'payment.status.updated', resourceId: saved.ids.DomesticPaymentId };
		const { status } = await fetch(trigger.url, { method: 'POST', body: JSON.stringify(event) });
		await trigger.settled();
		return status;
	};
	expect([await notify(), trigger.events]).toEqual([200, []]);
	await fixture.bank.setPaymentStatus(ids.DomesticPaymentId, 'AcceptedSettlementCompleted');
	await notify();
	expect(trigger.events).toMatchObject([{ paid: true, uniqueReference: LONG_REFERENCE }]);
});

testSaved('transactionCursor', 'polling gives only what came since', async (fixture, saved) => {
	setHistory(fixture);
	fixture.bank.receiveMoney(ACCOUNT_ID, 777, 'DURING UPGRADE');
	expect(await pollerFor(fixture, 'newTransaction', saved).poll()).toMatchObject([
		{ amount: 7.77 },
	]);
});

testSaved('balanceCursor', 'polling sees a balance that crossed since', async (fixture, saved) => {
	fixture.bank.setBalance(ACCOUNT_ID, 100);
	const items = await pollerFor(fixture, 'balanceCrossed', saved).poll();
	expect(items).toMatchObject([{ crossing: 'below', amount: 1 }]);
});

testSaved('journalOfSent', 'what was sent is not sent again', async (fixture, saved) => {
	restoreJournal(fixture, saved);
	for (const [name, fields] of SENT_ONCE)
		expect([name, await run(fixture, name, fields)]).toMatchObject([name, [{ repeat: true }]]);
	const { error } = await tryToRun(fixture, SENT_ONCE[0][0], { ...TRANSFER, amount: '1' });
	expect(error.message).toContain('INV-1');
	expect(fixture.bank.ledger).toEqual([]);
});

testSaved('journalInDoubt', 'a transfer in doubt stays in doubt', async (fixture, saved) => {
	restoreJournal(fixture, saved);
	const restoreClock = moveClock(TWO_DAYS_MS);
	const { error } = await tryToRun(fixture, ...SENT_ONCE[0]).finally(restoreClock);
	expect(error.context.outcome).toBe('unknown');
	expect(fixture.bank.ledger).toEqual([]);
});

testSaved(
	'journalInDoubt',
	'a transfer in doubt is tried again that day',
	async (fixture, saved) => {
		restoreJournal(fixture, saved);
		expect(await run(fixture, ...SENT_ONCE[0])).toMatchObject([{ outcome: 'sent' }]);
	},
);
