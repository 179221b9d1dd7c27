import { COLUMN_NAMES } from '../../nodes/shared/money/records/register/columns';
import { KEY_SCOPES } from '../../nodes/shared/money/records/register/settings';
import { ask, booked, buy, CARRY_ON, listed, MINUTE_MS, transfer, useRegister } from './support';

const office = useRegister();
const credential = () => office.engine.credentials.nedbankApi;
const pressTest = async () => await office.engine.testCredential('nedbankApi');

function expiredKey(): string {
	const claims = Buffer.from(JSON.stringify({ exp: 1_700_000_000 })).toString('base64url');
	return `header.${claims}.signature`;
}

const FAULTS: Array<[string, () => unknown, RegExp]> = [
	['a wrong key', () => (office.tables.apiKey = 'other'), /'n8n API Key' is wrong/],
	['an expired key', () => (credential().registerApiKey = expiredKey()), /Key' has expired/],
	['a key without scopes', () => (office.tables.scopes = []), /'n8n API Key' lacks/],
	['no key', () => (credential().registerApiKey = ''), /half set up.*'n8n API Key'/],
	['no address', () => (credential().registerUrl = ''), /half set up.*'n8n Address'/],
	['a deleted table', () => (office.tables.tables = []), /has been deleted, and was not made/],
	['an emptied table', () => (office.tables.tables[0].rows = []), /All rows .* been deleted/],
	['a deleted column', () => office.tables.tables[0].dropColumn('amount'), /column "amount"/],
	['a deleted key column', () => office.tables.tables[0].dropColumn('key'), /column "key"/],
	["n8n's size limit", () => (office.tables.isFull = true), /register is full/],
	['n8n being down', async () => await office.tables.close(), /register cannot be reached/],
	['a later format', () => (office.tables.rows[0].format = 3), /later version/],
	[
		'an address that is not n8n',
		() => (credential().registerUrl = office.bank.baseUrl),
		/no data tables answer/,
	],
];

test.each(FAULTS)('%s is named, and nothing is sent', async (_name, cause, message) => {
	await buy(office, ['PAID']);
	const { registerApiKey } = office.tables.fields;
	await cause();
	const stopped = await buy(office, ['PAID', 'NEW'], { workflowId: 'copy' });
	const carriedOn = await buy(office, ['PAID', 'NEW'], { workflowId: 'other', ...CARRY_ON });
	const tested = await pressTest();

	expect(stopped.error.message).toMatch(message);
	expect(carriedOn.items[1].error).toMatch(message);
	expect(tested).toMatchObject({ status: 'Error', message: expect.stringMatching(message) });
	expect(booked(office)).toEqual(['PAID']);
	const shown = JSON.stringify([stopped.run, carriedOn.run, tested, office.engine.logs]);
	expect(shown).not.toContain(registerApiKey);
});

test('a table that was deleted stays deleted until the credential names a new one', async () => {
	await buy(office, ['A']);
	office.tables.tables = [];
	await office.engine.restart();
	await buy(office, ['B']);
	expect(office.tables.tables).toEqual([]);
	credential().registerName = 'Second register';
	expect((await buy(office, ['B'])).items).toMatchObject([{ outcome: 'sent' }]);
	expect(office.tables.tables).toMatchObject([{ name: 'Second register' }]);
});

test('a credential that has only read the register also notices that it is gone', async () => {
	await buy(office, ['A']);
	credential().registerTable = '';
	await listed(office);
	office.tables.tables = [];
	expect((await buy(office, ['A'])).error.message).toContain('has been deleted');
});

test('a row that is deleted by hand is not paid again by its workflow', async () => {
	await buy(office, ['A', 'B']);
	office.tables.rows.shift();
	await office.engine.restart();
	expect((await buy(office, ['A'])).items).toMatchObject([{ repeat: true }]);
	expect(booked(office)).toEqual(['A', 'B']);
});

test('a table that was renamed goes on being used', async () => {
	await buy(office, ['A']);
	office.tables.tables[0].name = 'Payments';
	expect((await buy(office, ['A'], { workflowId: 'copy' })).items).toMatchObject([
		{ repeat: true },
	]);
});

test('no cell that is edited or emptied by hand leads to a second payment', async () => {
	await buy(office, ['A']);
	const [row] = office.tables.rows;
	for (const column of COLUMN_NAMES.filter((name) => name !== 'note')) {
		const kept = row[column];
		const edited = { stage: 'free', outcome: 'notSent', format: 0 }[column] ?? 'edited';
		for (const value of kept === null ? [edited] : [edited, null]) {
			row[column] = value;
			const { error } = await buy(office, ['A'], { workflowId: 'copy' });
			expect([column, error?.message]).toEqual([column, expect.stringContaining('edited by hand')]);
		}
		row[column] = kept;
	}
	row.note = 'Checked by the auditor';
	expect((await buy(office, ['A'], { workflowId: 'copy' })).items).toMatchObject([
		{ repeat: true },
	]);
	expect(booked(office)).toEqual(['A']);
});

test('an edited row is listed as unknown, holds up no other, and Resolve mends it', async () => {
	await buy(office, ['A']);
	Object.assign(office.tables.rows[0], { paid: true, key: null });
	expect(await listed(office)).toMatchObject([
		{ outcome: 'unknown', paid: false, status: 'EditedByHand' },
	]);
	await buy(office, ['A', 'B'], { workflowId: 'copy', ...CARRY_ON });
	await ask(office, 'resolve', { uniqueReference: 'A', resolution: 'booked' });
	expect((await buy(office, ['A'], { workflowId: 'copy' })).items).toMatchObject([
		{ repeat: true },
	]);
	expect(booked(office)).toEqual(['A', 'B']);
});

describe('n8n stopping between claim and answer', () => {
	async function loseAnswer(send: typeof buy) {
		office.tables.fault({ on: 'update', times: 99 });
		const { items } = await send(office, ['A']);
		expect(items).toMatchObject([{ outcome: 'sent' }]);
		office.tables.clearFaults();
		await office.engine.restart();
		office.later(MINUTE_MS);
		expect(await listed(office, { outcome: 'unknown' })).toMatchObject([
			{ uniqueReference: 'A', summary: expect.stringContaining('n8n stopped') },
		]);
		return items[0];
	}

	test('what the bank would book again is left to a person', async () => {
		await loseAnswer(buy);
		const { error } = await buy(office, ['A'], { workflowId: 'copy' });
		expect(error.context).toMatchObject({ outcome: 'unknown' });
		expect(error.description).toContain('Resolve');
		expect(booked(office)).toEqual(['A']);
	});

	test('what the bank knows again is settled by the next run', async () => {
		const { paymentId } = await loseAnswer(transfer);
		await transfer(office, ['A'], { workflowId: 'copy' });
		expect(await listed(office)).toMatchObject([{ outcome: 'sent', paymentId }]);
		expect(booked(office)).toEqual(['A']);
	});
});

test.each(['create', 'insert', 'update'] as const)(
	'a lost answer to %s leaves the next run able to send, once',
	async (on) => {
		office.tables.fault({ on, afterWriting: true });
		await buy(office, ['A']);
		expect((await buy(office, ['A'])).items).toMatchObject([{ outcome: 'sent' }]);
		expect(booked(office)).toEqual(['A']);
		expect(office.tables.rows).toMatchObject([{ outcome: 'sent' }]);
	},
);

describe('the Test button', () => {
	test('accepts a register before and after its first use, and writes nothing', async () => {
		credential().registerUrl = ` ${office.tables.fields.registerUrl}/home/workflows `;
		expect(await pressTest()).toEqual({
			status: 'OK',
			message: 'The bank accepts this app. The payment register will be made on first use',
		});
		expect(office.tables.tables).toEqual([]);
		await buy(office, ['A']);
		const rows = structuredClone(office.tables.rows);
		expect((await pressTest()).message).toContain('The payment register is ready');
		expect(office.tables.rows).toEqual(rows);
	});

	test('names each scope that the key lacks', async () => {
		for (const scope of KEY_SCOPES) {
			office.tables.scopes = KEY_SCOPES.filter((other) => other !== scope);
			expect((await pressTest()).message).toContain(`lacks ${scope}.`);
		}
	});
});
