import { DataTable } from '../../testkit/dataTables/tables';
import { pressPay } from '../../testkit/paymentPages';
import { firstItem, LINK, run } from '../payments/support';
import { useFixture } from '../support/fixture';
import { useRegister, visit } from '../trigger/support';
import sample from './pages.json';

/* pages.json holds payment pages as release 35a4a6e wrote them. Never make it again. */

const fixture = useFixture(sample.app);
const tables = useRegister(fixture);
let trigger;

const page = async (operation: string, uniqueReference: string, fields = {}) =>
	firstItem(
		await run(fixture, `paymentPage.${operation}`, { ...LINK, uniqueReference, ...fields }),
	);

beforeEach(async () => {
	const table = new DataTable(sample.name, sample.columns);
	table.rows = structuredClone(sample.rows);
	tables().tables.push(table);
	fixture.engine.credentials.nedbankApi.registerTable = `${table.id} ${sample.name}`;
	trigger = await fixture.listen();
});

test('each page gives what it gave, at the address that it had', async () => {
	for (const item of sample.items) {
		const expected = { ...item, pageUrl: trigger.url + item.pageUrl };
		for (const operation of ['get', 'create'])
			expect(await page(operation, item.uniqueReference)).toMatchObject(expected);
	}
});

test.each(['OPEN', 'REJECTED'])('the page %s takes a receipt, and then the rest', async (name) => {
	const { pageUrl } = await page('recordReceipt', name, { transactionId: 'T1', amount: 250.5 });
	const back = await fixture.bank.approve((await pressPay(pageUrl)).approvalUrl);
	expect((await visit(trigger, back)).title).toBe('Paid');
	expect(fixture.bank.ledger).toMatchObject([{ reference: name, amount: 100_000 }]);
});

test('a page that was paid knows its own line on the statement', async () => {
	expect(await page('recordReceipt', 'PAID', { transactionId: 'T1' })).toMatchObject({
		status: 'Paid',
		overpaid: 0,
	});
});
