import { createEngine } from '../../testkit/engine';
import { TWO_DAYS_MS } from '../../testkit/clock';
import { createLink, tryLink } from '../payments/support';
import { locator, SAMPLE } from '../support/fixture';
import {
	booked,
	buy,
	CARRY_ON,
	gate,
	listed,
	numbered,
	transfer,
	TRANSFERS,
	useRegister,
} from './support';

const office = useRegister();

/** Another process: nothing in its memory, and a workflow of its own. */
async function worker() {
	return { ...office, engine: await createEngine({ credentials: office.engine.credentials }) };
}

test('another workflow, days and a restart later, gets the first answer and its date', async () => {
	const [first] = (await transfer(office, ['INV-1'])).items;
	const [{ sentAt }] = await listed(office);
	office.later(TWO_DAYS_MS);
	await office.engine.restart();
	const [again] = (await transfer(office, ['inv-1'], { workflowId: 'copy' })).items;
	expect(again).toMatchObject({ paymentId: first.paymentId, outcome: 'sent', repeat: true });
	expect(Object.values(again)).toContain(sentAt);
	expect(booked(office)).toEqual(['INV-1']);
});

test('another workflow cannot use the reference for another amount', async () => {
	await buy(office, ['A']);
	const { error } = await buy(office, ['A'], { workflowId: 'copy', parameters: { amount: '30' } });
	expect(error.message).toContain('"A" was already used');
	expect(booked(office)).toEqual(['A']);
});

test('four workers that start together make one table, and book each row once', async () => {
	const references = numbered('RACE', 8);
	const workers = [await worker(), await worker(), await worker(), await worker()];
	const runs = await Promise.all(workers.map(async (one) => await buy(one, references, CARRY_ON)));
	expect(office.tables.tables).toHaveLength(1);
	expect(booked(office)).toEqual(references);
	expect(office.tables.rows).toHaveLength(8);
	// A run that loses a row waits for the winner's answer.
	expect(runs.flatMap(({ items }) => items.map(({ outcome }) => outcome))).toEqual(
		Array(32).fill('sent'),
	);
});

// On PostgreSQL a lower ID can commit after a higher one has been read.
test('a claim with a lower ID that shows up late does not win', async () => {
	await buy(office, ['FIRST']);
	const [reached, committed, read] = [gate(), gate(), gate()];
	const wait = (until: Promise<void>) => async () => (reached.open(), await until);
	office.tables.fault({ on: 'insert', until: wait(committed.opened) });
	const slow = buy(await worker(), ['A'], CARRY_ON);
	await reached.opened;
	await buy(office, ['A']);
	office.tables.rows.at(-1).id = 100;
	office.tables.fault({
		on: 'read',
		until: async () => ((office.tables.rows.at(-1).id = 50), read.open()),
	});
	committed.open();
	await read.opened;
	expect((await slow).items).toMatchObject([{ outcome: 'sent', repeat: true }]);
	expect(booked(office)).toEqual(['A', 'FIRST']);
});

test('rows paid before the register was turned on are not paid again', async () => {
	const credential = office.engine.credentials.nedbankApi;
	Object.assign(credential, { registerUrl: '', registerApiKey: '' });
	await buy(office, ['OLD']);
	expect(office.tables.calls).toEqual([]);
	Object.assign(credential, office.tables.fields);
	await office.engine.restart();
	const { items } = await buy(office, ['OLD', 'NEW']);
	expect(items).toMatchObject([{ repeat: true }, { repeat: false }]);
	expect(booked(office)).toEqual(['NEW', 'OLD']);
});

test('a dry run and a listing write nothing, and make no table', async () => {
	await buy(office, ['A'], { parameters: { options: { dryRun: true } } });
	expect(await listed(office)).toEqual([]);
	expect(office.tables.tables).toEqual([]);
	expect(new Set(office.tables.calls)).toEqual(new Set(['list']));
});

test('a long sheet is claimed and recorded in groups, one row for each payment', async () => {
	office.bank.setBalance(SAMPLE.businessAccounts.operating.id, 1e10);
	const references = numbered('LONG', 300);
	const { items } = await transfer(office, references);
	expect(office.tables.calls.length).toBeLessThan(300);
	// Listing goes on working when the table is full.
	office.tables.isFull = true;
	const rows = await listed(office);
	expect(rows.map(({ paymentId }) => paymentId).sort()).toEqual(
		items.map(({ paymentId }) => paymentId).sort(),
	);
	expect(office.tables.rows).toHaveLength(300);
	const again = await transfer(office, references, { workflowId: 'copy' });
	expect(again.items.map(({ paymentId }) => paymentId)).toEqual(items.map((one) => one.paymentId));
	expect(booked(office)).toEqual(references);
});

test('a long sheet that stops half way leaves no unsent row as unknown', async () => {
	office.bank.setBalance(SAMPLE.businessAccounts.operating.id, 1e10);
	office.bank.fault({ match: TRANSFERS, skip: 70, status: 400 });
	expect((await transfer(office, numbered('STOP', 120))).error).toBeDefined();
	expect(await listed(office, { outcome: 'sent' })).toHaveLength(70);
	expect(await listed(office, { outcome: 'unknown' })).toEqual([]);
});

test('a PIN and an approval link are encrypted in the table, and a repeat gives them back', async () => {
	const voucher = {
		parameters: { operation: 'buyVoucher', productId: locator(SAMPLE.products.openVoucher.id) },
	};
	const [first] = (await buy(office, ['PIN'], voucher)).items;
	const { approvalUrl } = await createLink(office);
	const pin = /\d{16}/.exec(String(first.voucher))[0];
	const visible = JSON.stringify([office.tables.rows, await listed(office, { simplify: false })]);
	expect(visible).not.toContain(pin);
	expect(visible).not.toContain(new URL(String(approvalUrl)).searchParams.get('state'));
	await office.engine.restart();
	expect(JSON.stringify((await buy(office, ['PIN'], voucher)).items)).toContain(pin);
	expect((await tryLink(office)).items).toMatchObject([{ approvalUrl }]);
});

test('a new client secret makes no reference new', async () => {
	const [{ paymentId }] = (await transfer(office, ['INV-1'])).items;
	office.engine.credentials.nedbankApi.clientSecret = 'another secret';
	await office.engine.restart();
	const { items } = await transfer(office, ['INV-1'], { workflowId: 'copy' });
	expect(items).toMatchObject([{ paymentId, outcome: 'sent', repeat: true }]);
});

test('the run that makes the table says so, and no later one does', async () => {
	const said = async (reference: string) => JSON.stringify((await buy(office, [reference])).hints);
	expect(await said('FIRST')).toContain('began the payment register');
	expect(await said('SECOND')).toBe('[]');
});
