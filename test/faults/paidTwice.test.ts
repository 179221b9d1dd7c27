import { setTimeout as sleep } from 'node:timers/promises';
import { TWO_DAYS_MS } from '../../testkit/clock';
import { startedFrom } from '../../testkit/engine/origin';
import { booked, buy, CARRY_ON, gate, leaveUnknown, MINUTE_MS } from '../register/support';
import { AGAIN, bill, bills, COPY, linesOf, useBusiness, wordsOf, WRITES } from './support';

const { office, credential, pay, file, request, follow, loseAnswer, resolve, ...business } =
	useBusiness();
const { switchRegister, goLive, worker } = business;
const INV_44 = bill('INV 44');
const MOVED = bill('INV 44', '10012345679');
const timesBooked = ({ reference }) => booked(office).filter((one) => one === reference).length;

/** Holds a coming write to the register until `open` is called. */
function holdWrite(skip: number) {
	const [reached, released] = [gate(), gate()];
	const until = async () => {
		reached.open();
		await released.opened;
	};
	office.tables.fault({ on: WRITES, skip, until });
	return { reached: reached.opened, open: released.open };
}

describe('a row that goes into a file is not also transferred', () => {
	test.each([1, 3])(
		'when %i of 21 rows are being filed as another worker claims them',
		async (count) => {
			await pay([bill('FIRST')]);
			const sheet = bills('INV', 21);
			const filed = sheet.slice(2, 2 + count);
			const engine = await worker();
			const claim = holdWrite(0);
			const paying = pay(sheet, CARRY_ON);
			await claim.reached;
			const mark = holdWrite(1);
			const filing = file(filed, { engine, ...COPY });
			await Promise.race([mark.reached, filing]);
			claim.open();
			// A run may rightly wait for the other one.
			await Promise.race([paying, sleep(3000, undefined, { ref: false })]);
			mark.open();
			const [lines] = await Promise.all([filing.then(linesOf), paying]);

			const timesFiled = ({ reference }) => lines.filter((line) => line.includes(reference)).length;
			expect(sheet.map((row) => timesBooked(row) + timesFiled(row))).toEqual(sheet.map(() => 1));
		},
	);

	test.each([1, 3])('when the register fails while %i rows are filed again', async (count) => {
		for (const skip of [0, 1, 2]) {
			const sheet = bills(`TRY${skip}`, count);
			expect(linesOf(await file(sheet))).toHaveLength(count);
			office.tables.fault({ on: WRITES, skip, times: 99, status: 403 });
			await file(sheet, AGAIN);
			office.tables.clearFaults();
			office.later(MINUTE_MS);
			await pay(sheet, CARRY_ON);
			await pay(sheet, { ...COPY, ...CARRY_ON });
			expect([skip, booked(office)]).toEqual([skip, []]);
		}
	});
});

describe('an import file is real money', () => {
	const MADE_UP = { clientId: 'made-up', clientSecret: 'made-up' };
	const realApp = () => ({
		clientId: office.bank.clientId,
		clientSecret: office.bank.clientSecret,
	});
	const FILES_ONLY = { access: 'files', clientId: '', clientSecret: '' };

	test.each([
		['a made-up client ID, and after going live', MADE_UP, true],
		['a made-up client ID, and after getting a real one', MADE_UP, false],
		['the sandbox address, and after going live', {}, true],
		["'Files Only', and after getting access to the bank", FILES_ONLY, false],
	])('with %s', async (_name, before, isLive) => {
		Object.assign(credential(), before);
		expect(linesOf(await file([INV_44]))).toHaveLength(1);
		Object.assign(credential(), realApp(), { access: 'api' });
		if (isLive) goLive();

		const second = await file([INV_44, bill('INV 45')], { ...COPY, ...CARRY_ON });
		expect(linesOf(second)).toEqual([expect.stringContaining('INV 45')]);
		expect(wordsOf(second)).toContain('INV 44');
		await pay([INV_44], { workflowId: 'third' });
		expect(office.bank.requests.filter(({ path }) => path.endsWith('/transfer'))).toEqual([]);
	});

	test('without a register too, while the client ID stays', async () => {
		switchRegister(false);
		expect(linesOf(await file([INV_44]))).toHaveLength(1);
		goLive();
		expect(linesOf(await file([INV_44]))).toEqual([]);
	});

	test.each([true, false])("unless the credential says 'Practice' (register: %s)", async (isOn) => {
		switchRegister(isOn);
		credential().practice = true;
		expect(linesOf(await file([INV_44]))).toHaveLength(1);
		credential().practice = false;
		expect(linesOf(await file([INV_44]))).toHaveLength(1);
		expect(linesOf(await file([INV_44]))).toEqual([]);
	});
});

describe("a supplier's invoice does not go to a second account", () => {
	const ways = { transfer: pay, file };
	const shouted = { ...MOVED, name: 'KAROO  FARM SUPPLIES', reference: 'inv 44/10012345679' };

	test.each([
		['transfer', 'transfer', MOVED],
		['transfer', 'file', MOVED],
		['file', 'transfer', shouted],
		['file', 'file', { ...MOVED, amount: 99 }],
	])('by %s, and then by %s from a copy of the workflow', async (first, second, row) => {
		const lines = linesOf(await ways[first]([INV_44]));
		const refused = await ways[second]([row], COPY);
		expect([...lines, ...linesOf(refused), ...booked(office)]).toHaveLength(1);
		expect(wordsOf(refused)).toMatch(/INV 44/i);

		const ofAnother = bill('INV 44', '10099999999', { name: 'Cape Packaging' });
		await pay([ofAnother], COPY);
		expect(timesBooked(ofAnother)).toBe(1);
	});

	test.each([
		['transfer', 0, true],
		['transfer', 25, true],
		['file', 0, true],
		['transfer', 0, false],
		['file', 0, false],
	])('by %s, in one batch with %i others (register: %s)', async (way, others, isOn) => {
		switchRegister(isOn);
		const result = await ways[way]([INV_44, MOVED, ...bills('OTHER', others)], CARRY_ON);
		const paid = [...linesOf(result), ...booked(office)];
		expect(paid.filter((one) => one.includes('INV 44')).length).toBeLessThanOrEqual(1);
		expect(paid.filter((one) => one.includes('OTHER'))).toHaveLength(others);
		expect(wordsOf(result)).toMatch(/error|left out/i);
	});

	test('from two workers at once', async () => {
		await pay([bill('FIRST')]);
		const engine = await worker();
		const claim = holdWrite(0);
		const paying = pay([INV_44]);
		await claim.reached;
		await pay([MOVED], { engine, ...COPY });
		claim.open();
		await paying;
		expect([INV_44, MOVED].map(timesBooked)).toEqual([0, 1]);
	});

	test('while the first is unknown', async () => {
		await loseAnswer(INV_44, true);
		await pay([MOVED], COPY);
		expect(booked(office)).toEqual([INV_44.reference]);
	});
});

describe('a Resolve does not overrule what was paid after it, with the register off', () => {
	test('a transfer', async () => {
		await loseAnswer(INV_44, false);
		await resolve(INV_44.reference, 'notBooked');
		switchRegister(false);
		await pay([INV_44]);
		switchRegister(true);
		office.later(TWO_DAYS_MS);
		await pay([INV_44]);
		expect(linesOf(await file([INV_44]))).toEqual([]);
		expect(booked(office)).toEqual([INV_44.reference]);
	});

	test('airtime, bought by another workflow', async () => {
		await leaveUnknown(office, 'A', 'before');
		await resolve('A', 'notBooked');
		switchRegister(false);
		await buy(office, ['A'], COPY);
		switchRegister(true);
		await buy(office, ['A'], COPY);
		expect(booked(office)).toEqual(['A']);
	});

	test('a file, made by another workflow', async () => {
		await loseAnswer(INV_44, false);
		await resolve(INV_44.reference, 'notBooked');
		switchRegister(false);
		expect(linesOf(await file([INV_44], COPY))).toHaveLength(1);
		switchRegister(true);
		await pay([INV_44], COPY);
		expect(booked(office)).toEqual([]);
	});
});

describe('a workflow does not ask again for what was paid', () => {
	const LOSSES = {
		'its row is deleted': () => {
			const [table] = office.tables.tables;
			table.rows = table.rows.filter(({ uniqueReference }) => uniqueReference !== 'INV-1');
		},
		'the register is switched off': () => switchRegister(false),
	};

	test.each([
		['link', 'its row is deleted', 'link'],
		['link', 'the register is switched off', 'link'],
		['link', 'its row is deleted', 'page'],
		['page', 'its row is deleted', 'page'],
		['page', 'the register is switched off', 'link'],
		['redemption', 'its row is deleted', 'redemption'],
		['redemption', 'the register is switched off', 'redemption'],
	])('a %s is paid, %s, and a %s is asked for', async (first, loss, second) => {
		await office.listen();
		await file([INV_44]);
		await follow(await request(first));
		expect(office.bank.ledger).toHaveLength(1);
		LOSSES[loss]();
		office.later(TWO_DAYS_MS);
		await office.engine.restart();
		await follow(await request(second));
		expect(office.bank.ledger).toHaveLength(1);
	});
});

describe("two users' keys of one n8n", () => {
	const asNew = async (role: string) => ({
		...office,
		engine: await worker({ registerApiKey: office.tables.keyOfNew(role), registerTable: '' }),
	});

	test('the key that can see both registers does not pay what the other has paid', async () => {
		const member = await asNew('member');
		await buy(office, ['A']);
		await buy(member, ['B'], COPY);
		const second = await buy(office, ['B']);
		expect(booked(office)).toEqual(['A', 'B']);
		expect(wordsOf(second)).toMatch(/"repeat":true|register/i);
	});

	test('where n8n shows a member nothing of the first register, the credential says whose key to use', () => {
		const { properties } = office.engine.descriptions.credentials.nedbankApi;
		expect(JSON.stringify(properties)).toMatch(/(same|one) n8n user|owner's key|n8n's owner/i);
	});

	test("an administrator's key finds the register that a member began", async () => {
		await buy(await asNew('member'), ['A']);
		await buy(await asNew('admin'), ['A'], COPY);
		expect([booked(office), office.tables.tables.length]).toEqual([['A'], 1]);
	});
});

describe('only a published run sends', () => {
	test.each([
		['Retry of a run from the editor', 'retry', { retryOf: 'manual' }],
		['Retry of an evaluation', 'retry', { retryOf: 'evaluation' }],
		['a workflow tool in the editor', 'integrated', { caller: 'manual' }],
		['a sub-workflow of such a Retry', 'integrated', { caller: 'manual', rootMode: 'retry' }],
		["the Assistant's run of a webhook", 'webhook', { byAssistant: true }],
		["the Assistant's run of a schedule", 'trigger', { byAssistant: true }],
		['a mode of a later n8n', 'rehearsal', {}],
		['a sub-workflow of such a mode', 'integrated', { caller: 'rehearsal', rootMode: 'rehearsal' }],
	])('%s is a dry run', async (_name, mode, origin) => {
		const { items } = await startedFrom(origin, async () => await pay([INV_44], { mode }));
		expect([items, booked(office)]).toMatchObject([[{ dryRun: true, outcome: 'notSent' }], []]);
	});

	test('which may be retried, or call a sub-workflow or a workflow tool', async () => {
		const runs = [
			{ mode: 'webhook' },
			{ mode: 'retry', origin: { retryOf: 'trigger' } },
			{ mode: 'integrated', origin: { caller: 'webhook' } },
			{ mode: 'integrated', origin: { caller: 'trigger', rootMode: 'trigger' } },
			{ mode: 'integrated', origin: { caller: 'integrated', rootMode: 'trigger' } },
			{ mode: 'integrated', origin: { caller: 'trigger', rootMode: 'retry' } },
		];
		const sheet = bills('INV', runs.length);
		for (const [at, { mode, origin = {} }] of runs.entries())
			await startedFrom(origin, async () => await pay([sheet[at]], { mode }));
		expect(sheet.map(timesBooked)).toEqual(runs.map(() => 1));
	});
});
