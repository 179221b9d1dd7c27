import { unzipSync } from 'fflate';

import { createEngine } from '../../testkit/engine';
import { INSTANT_TRANSFER } from '../eft/samples';
import { AGAIN, bill, bills, COPY, DAY_MS, linesOf, useBusiness } from '../faults/support';
import { ask, booked, CARRY_ON, listed, transfer, TRANSFERS } from './support';

/* What the credential decides for a whole business, and what people ask of its register. */

const { office, credential, pay, file, switchRegister } = useBusiness();
const FILES_ONLY = {
	access: 'files',
	clientId: '',
	clientSecret: '',
	baseUrl: '',
	practice: false,
};
const getFile = async (fields = {}) =>
	await office.engine.run({
		node: 'nedbankEft',
		parameters: { resource: 'importFile', operation: 'get', ...fields },
	});
const resolve = async (uniqueReference: string, resolution: string) =>
	await ask(office, 'resolve', { uniqueReference, resolution, note: '@SUM(1)' });

describe('Files Only', () => {
	test('passes its test and files with no bank, and what needs the bank says so', async () => {
		Object.assign(credential(), FILES_ONLY);
		expect(await office.engine.testCredential('nedbankApi')).toMatchObject({ status: 'OK' });
		expect(linesOf(await file([bill('1')]))).toHaveLength(1);
		const { error } = await pay([bill('2')]);
		expect([error.message, error.context.outcome]).toEqual([
			expect.stringContaining("'Files Only'"),
			'notSent',
		]);
		expect(office.bank.requests).toEqual([]);
	});

	test('switching to the API neither hides a filed row nor transfers it', async () => {
		const withBank = { ...credential(), practice: false };
		Object.assign(credential(), FILES_ONLY);
		await file([bill('1')]);
		Object.assign(credential(), withBank, { access: 'api' });
		expect((await pay([bill('1')], COPY)).items).toMatchObject([{ outcome: 'filed' }]);
		expect([await listed(office), booked(office)]).toMatchObject([[{ outcome: 'filed' }], []]);
	});

	test("a practice file names the practice bank's account, and keeps no row out of a real one", async () => {
		const parameters = { fromAccountNumber: '1234567890' };
		expect(linesOf(await file([bill('1')], { parameters }))).toEqual([
			expect.stringMatching(/^1009000675,/),
		]);
		Object.assign(credential(), { practice: false });
		expect(linesOf(await file([bill('1')], { parameters }))).toEqual([
			expect.stringMatching(/^1234567890,/),
		]);
	});
});

describe('Resolve', () => {
	const fromBefore = async (uniqueReference: string, resolution: string) =>
		await ask(office, 'resolve', {
			uniqueReference,
			resolution,
			isFromBefore: true,
			paymentOperation: 'transfer.create',
		});

	test('with a practice credential leaves the real file of that row alone', async () => {
		for (const practice of [false, true]) {
			Object.assign(credential(), { practice });
			await file([bill('1')]);
		}
		for (let times = 0; times < 2; times++) await resolve('1', 'notBooked');
		Object.assign(credential(), { practice: false });
		expect(linesOf(await file([bill('1')], COPY))).toEqual([]);
	});

	test('from before the register keeps a row out of a long real file, however it was typed', async () => {
		Object.assign(credential(), { practice: false });
		await fromBefore('inv 100/10012345678', 'booked');
		expect(linesOf(await file(bills('INV', 12)))).toHaveLength(11);
	});

	test('from before the register still holds after a run gave its claim up', async () => {
		switchRegister(false);
		await file([bill('1')]);
		switchRegister(true);
		await fromBefore(bill('1').reference, 'notBooked');
		expect(
			(await file([bill('1'), bill('2')], { parameters: { options: { maxRows: 1 } } })).error,
		).toBeDefined();
		expect(linesOf(await file([bill('1')]))).toHaveLength(1);
	});

	test('of a return does not overrule what was paid since with the register off', async () => {
		await pay([bill('1')]);
		await resolve('1', 'returned');
		office.later(2 * DAY_MS);
		switchRegister(false);
		await pay([bill('1')], COPY);
		switchRegister(true);
		expect((await pay([bill('1')], COPY)).items).toMatchObject([{ repeat: true }]);
		expect(booked(office)).toHaveLength(2);
	});
});

describe('a lost import file', () => {
	const [OLD, LOST] = [
		bill('1', undefined, { amount: 3400 }),
		bill('2', undefined, { amount: 55.55 }),
	];

	test('comes again as it was, by its ID or as the newest', async () => {
		const first = await file([OLD], { parameters: { options: { includeHeadings: true } } });
		const second = await file([OLD, LOST]);
		expect(linesOf(await getFile())).toEqual(linesOf(second));
		expect(linesOf(await getFile({ fileId: first.items[0].fileId }))).toEqual(linesOf(first));
	});

	test('is made again without the rows of older files, and says what it holds twice', async () => {
		await file([OLD]);
		const { items } = await file([OLD, LOST]);
		expect((await file([OLD, LOST], AGAIN)).items).toMatchObject([
			{ total: 55.55, summary: expect.stringContaining('R55.55, is in an earlier file too') },
		]);
		expect((await getFile({ fileId: items[0].fileId })).error.message).toContain('out of date');
	});

	test('is not guessed from a name that two files have', async () => {
		for (const row of [OLD, LOST])
			await file([row], { parameters: { options: { fileName: 'suppliers' } } });
		expect((await getFile({ fileId: 'suppliers.csv' })).error.message).toContain('2 import files');
	});

	test('does not come again once a payment of it was booked', async () => {
		await file([OLD, LOST]);
		await resolve(OLD.reference, 'booked');
		expect((await getFile()).error.message).toContain(OLD.reference);
	});
});

test('Get gives the whole history, and Get Many gives it as a workbook', async () => {
	await file([bill('7')]);
	for (const finding of ['booked', 'returned']) await resolve('7', finding);
	await pay([bill('7')]);
	const [{ history }] = (await ask(office, 'get', { uniqueReference: '7' })).items;
	expect((history as any[]).map(({ status }) => status)).toEqual([
		...['Reserved', 'Filed', 'ResolvedAsBooked', 'ResolvedAsReturned', 'Sending'],
		'Processing',
	]);
	const { output } = await ask(office, 'getAll', {
		returnAll: true,
		options: { asWorkbook: true },
	});
	const parts = unzipSync(Buffer.from(output[0].binary.spreadsheet.data, 'base64'));
	const sheet = Buffer.from(parts['xl/worksheets/sheet2.xml']).toString();
	expect(sheet.match(/<row /g)).toHaveLength(7);
	expect([sheet.includes('@SUM(1)'), sheet.includes('<f>')]).toEqual([true, false]);
});

test('a transfer that came back goes again under a key that the bank has not seen', async () => {
	await pay([bill('7')]);
	expect((await resolve('7', 'notBooked')).error.description).toContain('It Came Back');
	await resolve('7', 'returned');
	for (const repeat of [false, true])
		expect((await pay([bill('7')])).items).toMatchObject([{ repeat }]);
	expect(booked(office)).toHaveLength(2);
});

test("with 'Pay Only Through Runs', a bare transfer or file is refused", async () => {
	Object.assign(credential(), { runsOnly: true });
	for (const way of [pay, file])
		expect((await way([bill('1')])).error.message).toContain("'Pay Only Through Runs'");
	expect(await listed(office)).toEqual([]);
});

test("with 'Stop All at a Bad Row', every row comes out and none is sent", async () => {
	const rows = [bill('1'), bill('2', undefined, { amount: 9000 })];
	const parameters = { options: { stopAtBadRow: true, maxPerPayment: '5000' } };
	for (const way of [pay, file]) {
		const { items } = await way(rows, { ...CARRY_ON, parameters });
		expect(items).toMatchObject([
			{ details: { outcome: 'notSent', amount: 1250.5 } },
			{ details: { reason: 'input' } },
		]);
	}
	expect(await listed(office)).toEqual([]);
});

describe('Maximum per Day', () => {
	const R900 = { parameters: { amount: '900' } };
	beforeEach(() => void Object.assign(credential(), { maxPerDay: 'R2 000' }));

	test.each([true, false])(
		"holds over an agent's chat messages, until tomorrow (register: %s)",
		async (isOn) => {
			if (!isOn) Object.assign(credential(), { registerUrl: '', registerApiKey: '' });
			const chat = async (uniqueReference: string) => {
				const options = { allowAgent: true, maxPerRun: '1000' };
				const fields = { ...INSTANT_TRANSFER, amount: '900', uniqueReference, options };
				return await office.engine.runAsTool({
					node: 'nedbankEft',
					parameters: { resource: 'transfer', operation: 'create', ...fields },
				});
			};
			for (const reference of ['A', 'B', 'B']) await chat(reference);
			expect((await chat('C')).error.message).toContain("'Maximum per Day' of R2 000.00");
			office.later(DAY_MS);
			await chat('D');
			expect(booked(office)).toEqual(['A', 'B', 'D']);
		},
	);

	test('counts unknown payments and files, from any workflow', async () => {
		office.bank.fault({ match: TRANSFERS, status: 200, body: { Notice: 'Maintenance' } });
		await transfer(office, ['LOST'], R900);
		await file([bill('1', undefined, { amount: 900 })]);
		expect((await transfer(office, ['C'], { ...R900, ...COPY })).error.message).toContain(
			"today's R1 800.00",
		);
		expect((await transfer(office, ['LOST'], R900)).items).toMatchObject([{ outcome: 'sent' }]);
	});

	test('is not passed by four workers at once', async () => {
		await transfer(office, ['FIRST'], R900);
		const workers = await Promise.all(
			[1, 2, 3, 4].map(() => createEngine({ credentials: office.engine.credentials })),
		);
		await Promise.all(
			workers.map((engine, at) => transfer({ ...office, engine }, [`W${at}`], R900)),
		);
		expect(booked(office).length).toBeLessThanOrEqual(2);
		await transfer(office, ['LAST'], R900);
		expect(booked(office)).toHaveLength(2);
	});
});
