import { billsWeighing } from '../../testkit/largeRun';
import { useBusiness } from './support';

const { office, eft, preparing, approved, approve, pay } = useBusiness();

test("the largest run is approved, changed and paid within the 16 MB that n8n's API takes", async () => {
	const runId = await approved(billsWeighing(11.8));
	const [{ extra }] = office.tables.rows.filter(({ operation }) => operation === 'entry.run');
	expect(String(extra).length).toBeGreaterThan(11e6);
	await eft.one('paymentRun.removePayment', { runId, payment: 'Supplier 3' });
	await approve(runId);
	expect((await pay(runId)).items).toMatchObject([{ outcome: 'filed', count: 19 }]);
});

test.each([12.5, 20])('a run of %d MB is refused, and nothing is kept', async (megabytes) => {
	const bills = billsWeighing(megabytes);
	const { error } = await eft.run(...preparing(bills));
	expect(error.message).toContain(`${bills.length} bills are too many for one run`);
	expect(error.description).toContain('Split the list');
	expect(office.tables.rows).toEqual([]);
});
