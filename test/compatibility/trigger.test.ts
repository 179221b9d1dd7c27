import { checksumOf } from '../../nodes/shared/money/records/register/columns';
import { onStage, PAYMENT, run } from '../../testkit/compatibility/stage';
import { startDataTables } from '../../testkit/dataTables';
import type { Fixture } from '../../testkit/fixture';
import { pressPay } from '../../testkit/paymentPages';
import { visit } from '../trigger/support';
import { relay } from './relay';
import SAVED from './trigger.json';

/* trigger.json was written by the release that brought payment pages. Add to it, and never change it. */

const stateIn = (url: unknown) => new URL(String(url)).searchParams.get('state');
const consentIn = (url: unknown) => new URL(String(url)).searchParams.get('intentid');

/** A register whose one page is the saved one. */
async function withSavedPage(
	cells: object,
	work: (fixture: Fixture, pageUrl: string, trigger) => Promise<void>,
) {
	const tables = await startDataTables();
	await onStage(async (fixture) => {
		Object.assign(fixture.engine.credentials.nedbankApi, tables.fields);
		const trigger = await fixture.listen();
		await run(fixture, 'nedbankPayments paymentPage.create', { ...PAYMENT, amount: '1' });
		// The sample holds only a page's own cells, so the rest of a row of format 1 is put around them.
		const outcome = 'notSent';
		Object.assign(tables.rows[0], { details: null, outcome, ...cells, format: 1 });
		tables.rows[0].checksum = checksumOf(tables.rows[0] as never);
		await work(fixture, `${trigger.url}?page=${tables.rows[0].pageId}`, trigger);
	}).finally(tables.close);
}

test('a saved page keeps its address and its words, and a try that was under way pays', () =>
	withSavedPage(SAVED.openPage, async (fixture, pageUrl, trigger) => {
		expect(await run(fixture, 'nedbankPayments paymentPage.create', PAYMENT)).toMatchObject([
			{
				pageUrl,
				status: 'Open',
				amount: 1250.5,
				description: 'Feed for March',
				endDate: '2027-03-01',
			},
		]);
		const url = new URL((await pressPay(pageUrl)).approvalUrl);
		const close = await relay(fixture, SAVED.pageTry.ids, { ConsentId: consentIn(url) });
		url.searchParams.set('state', SAVED.pageTry.state);
		await fixture.approve(url.href).finally(close);
		expect(trigger.events).toMatchObject([{ paid: true, uniqueReference: 'INV-1' }]);
		expect(fixture.bank.ledger).toMatchObject([{ amount: 125_050, to: '10012345678' }]);
	}));

test('a page saved as cancelled stays so', () =>
	withSavedPage(SAVED.cancelledPage, async (_fixture, pageUrl, trigger) => {
		expect((await visit(trigger, pageUrl)).title).toBe('Cancelled');
	}));

/** Leaves a return unfinished, with its token kept in static data. */
async function cutShort(fixture: Fixture) {
	const trigger = await fixture.listen();
	const [{ approvalUrl }] = await run(fixture, 'nedbankPayments payment.createLink', PAYMENT);
	const match = { method: 'POST', path: /domestic-payments$/ };
	fixture.bank.fault({ match, status: 429, headers: { 'retry-after': '600' } });
	await fixture.approve(approvalUrl);
	const { headers } = fixture.bank.requests.find(({ status }) => status === 429);
	const ids = {
		ConsentId: consentIn(approvalUrl),
		practiceToken: headers.authorization.split(' ')[1],
	};
	return { trigger, state: stateIn(approvalUrl), ids };
}

test('a return that was cut short before an upgrade is finished by a reload', () =>
	onStage(async (fixture) => {
		const { trigger, ids } = await cutShort(fixture);
		const { staticData, state } = SAVED.unfinishedReturn;
		await fixture.engine.restart();
		trigger.staticData = staticData;
		const close = await relay(fixture, SAVED.unfinishedReturn.ids, ids);
		expect((await visit(trigger, `${trigger.url}?state=${state}`).finally(close)).title).toBe(
			'Paid',
		);
		expect(fixture.bank.ledger).toHaveLength(1);
	}));
