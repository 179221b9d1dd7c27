import { TWO_DAYS_MS } from '../../testkit/clock';
import { newSecret } from '../../testkit/money/newSecret';
import { waitFor } from '../../testkit/n8n/child';
import { PAID, SUBMISSION } from '../payments/support';
import { booked, listed, MINUTE_MS, TRANSFERS } from '../register/support';
import { SAMPLE } from '../support/fixture';
import { eventAbout, postEvent } from '../trigger/support';
import {
	AGAIN,
	bill,
	bills,
	COPY,
	DAY_MS,
	HOUR_MS,
	linesOf,
	useBusiness,
	wordsOf,
} from './support';

const { office, credential, pay, file, request, follow, loseAnswer, resolve, ...business } =
	useBusiness();
const { get, advise, followUp, stopAt } = business;
const INV_44 = bill('INV 44');
const MOVED = bill('INV 44', '10012345679');

describe('an answer about another sum', () => {
	const LESS = (body: string) => body.replace(/1250\.50?/g, '12.50');
	const DOLLARS = (body: string) => body.replaceAll('ZAR', 'USD');
	const NO_SUM = (body: string) =>
		JSON.stringify(JSON.parse(body), (key, value) => (/Amount$/.test(key) ? undefined : value));
	const rowOf = (reference: string) =>
		office.tables.rows.find(({ uniqueReference }) => uniqueReference === reference);

	async function payWrongly(way: string, rewrite: (body: string) => string) {
		const trigger = await office.listen();
		office.bank.fault({ match: SUBMISSION, rewrite });
		await follow(await request(way));
		await waitFor("the trigger's last write", () => office.tables.rows.some((row) => row.reported));
		office.later(HOUR_MS);
		return trigger;
	}

	test.each([
		['link', 'amount', 'names none', 'follow-up', LESS, NO_SUM],
		['link', 'amount', 'names none', 'webhook', LESS, NO_SUM],
		['link', 'currency', 'names none', 'follow-up', DOLLARS, NO_SUM],
		['page', 'amount', 'names none', 'webhook', LESS, NO_SUM],
		['link', 'amount', 'names the sum asked for', 'follow-up', LESS, String],
	])(
		'to a %s, with another %s, is not paid when a later status %s (%s)',
		async (way, _what, _later, source, first, later) => {
			office.bank.settings.paymentStatus = 'AcceptedSettlementInProcess';
			const trigger = await payWrongly(way, first);
			const [{ id }] = office.bank.ledger;
			await office.bank.setPaymentStatus(id, PAID, { notify: false });
			office.bank.fault({
				match: { method: 'GET', path: '/domestic-payments/' },
				rewrite: later,
				times: 9,
			});
			if (source === 'webhook') {
				await postEvent(trigger, eventAbout(id));
				await waitFor("the trigger's last write", () =>
					office.tables.rows.some((row) => row.reported === PAID),
				);
			}

			const told = [...(await followUp()), ...trigger.events, ...(await get('INV-1'))];
			expect(told.filter(({ paid, event }) => paid || event === 'payment.paid')).toEqual([]);
			expect(told).toContainEqual(expect.objectContaining({ event: 'payment.mismatch' }));
			expect((await advise('INV-1')).error).toBeDefined();
		},
	);

	test.each([['Asked the bank on Monday'], [null]])(
		'stays when the note becomes %j',
		async (note) => {
			await payWrongly('link', LESS);
			rowOf('INV-1').note = note;
			expect((await advise('INV-1')).error).toBeDefined();
			expect(await get('INV-1')).toMatchObject([
				{ paid: false, summary: expect.stringMatching(/12[.,]50/) },
			]);
			expect(await followUp()).toMatchObject([{ event: 'payment.mismatch' }]);
		},
	);

	test("to a transfer stays when the note is edited, and the note is the user's", async () => {
		office.bank.fault({ match: TRANSFERS, rewrite: LESS });
		await pay([INV_44]);
		rowOf(INV_44.reference).note = 'Asked the bank';
		expect((await advise(INV_44.reference)).error).toBeDefined();
		expect(await followUp()).toMatchObject([{ event: 'payment.mismatch' }]);
		expect(await get(INV_44.reference)).toMatchObject([{ note: 'Asked the bank' }]);
	});

	test('is not made up from what a user wrote in the note', async () => {
		await pay([INV_44]);
		rowOf(INV_44.reference).note = "The bank's answer is for the auditor's file";
		expect((await advise(INV_44.reference)).items).toMatchObject([{ amount: 1250.5 }]);
	});

	test("a user's note outlasts the next try", async () => {
		await loseAnswer(INV_44, true);
		rowOf(INV_44.reference).note = 'Phoned the bank';
		await pay([INV_44]);
		expect(await get(INV_44.reference)).toMatchObject([
			{ outcome: 'sent', note: 'Phoned the bank' },
		]);
	});
});

describe('one debit is evidence for one payment', () => {
	const { id } = SAMPLE.businessAccounts.operating;
	const payWage = async (at: number, statementReference = 'SALARY DEC') =>
		await pay([bill('WAGE 12', `1001234567${at}`, { name: `Worker ${'AB'[at]}` })], {
			parameters: { options: { statementReference } },
		});
	const showDebits = (...ids: string[]) =>
		office.bank.setTransactions(
			id,
			ids.map((one) => ({ id: one, amount: -125_050, reference: 'SALARY DEC' })),
		);
	const seen = async () =>
		(await followUp()).filter(({ event }) => event === 'payment.onStatement');

	test('of two equal wages, and the other is watched until its own debit comes', async () => {
		await payWage(0);
		await payWage(1);
		showDebits('D1');
		const first = await seen();
		expect(first.length).toBeLessThan(2);
		showDebits('D1', 'D2');
		const all = [...first, ...(await seen())];
		expect(all.map(({ payeeName }) => payeeName).sort()).toEqual(['Worker A', 'Worker B']);
	});

	test.each(['SALARY DEC', 'SALARY'])(
		'in a later poll too, for the reference %s',
		async (reference) => {
			await payWage(0);
			showDebits('D1');
			expect(await seen()).toHaveLength(1);
			await payWage(1, reference);
			showDebits('D1');
			await office.engine.restart();
			expect(await seen()).toEqual([]);
			office.later(2 * TWO_DAYS_MS);
			expect(await followUp()).toMatchObject([{ event: 'payment.pending', payeeName: 'Worker B' }]);
		},
	);

	test('when two polls run at once', async () => {
		await payWage(0);
		await payWage(1);
		showDebits('D1');
		expect((await Promise.all([seen(), seen()])).flat().length).toBeLessThan(2);
	});
});

describe('an invoice number finds the same payment in every operation', () => {
	const resolveAsSaved = async (resolution: string) =>
		await office.engine.run({
			node: 'nedbankPayments',
			typeVersion: 1.1,
			parameters: {
				resource: 'register',
				operation: 'resolve',
				uniqueReference: 'INV 44',
				resolution,
				paymentOperation: 'transfer.create',
			},
		});

	test.each([
		["with a 'Kind of Payment'", async () => await resolveAsSaved('booked')],
		['without one', async () => await resolve('inv 44', 'booked')],
	])('Resolve, %s', async (_name, resolveIt) => {
		await loseAnswer(INV_44, true);
		expect((await resolveIt()).error).toBeUndefined();
		expect(await listed(office)).toMatchObject([
			{ uniqueReference: INV_44.reference, outcome: 'sent' },
		]);
		await pay([{ reference: 'INV 44', account: '10099999999', name: 'Cape Packaging', amount: 5 }]);
		expect(booked(office)).toEqual(['INV 44', INV_44.reference]);
	});

	test('Get Payment Advice', async () => {
		await pay([INV_44]);
		expect((await advise('INV 44')).items).toMatchObject([{ amount: 1250.5 }]);
	});

	test('both ask when two suppliers have that number', async () => {
		const other = bill('INV 44', '10099999999', { name: 'Cape Packaging' });
		for (const row of [INV_44, other]) await loseAnswer(row, true);
		for (const { error } of [await resolveAsSaved('notBooked'), await advise('INV 44')])
			for (const { reference } of [INV_44, other])
				expect(`${error?.message} ${error?.description}`).toContain(reference);
		expect(await listed(office)).toMatchObject([{ outcome: 'unknown' }, { outcome: 'unknown' }]);
	});
});

describe('a link can be brought to an end', () => {
	/** Asks again, and resolves only if that gives nothing to pay. */
	async function collect(way: string) {
		await follow(await request(way));
		if (office.bank.ledger.length > 0) return;
		expect((await resolve('INV-1', 'notBooked')).error?.message).toBeUndefined();
		await follow(await request(way));
	}
	const makesConsent = ({ method, path }) =>
		method === 'POST' && /-consents$|subscriptions?$/.test(path);
	beforeEach(async () => await office.listen());

	test.each([
		['link', 30 * DAY_MS],
		['link', 5 * MINUTE_MS],
		['redemption', 30 * DAY_MS],
	])('after n8n stopped while making a %s, %i ms later', async (way, ms) => {
		await stopAt(makesConsent, async () => await request(way));
		office.later(ms);
		await collect(way);
		expect(office.bank.ledger).toHaveLength(1);
	});

	test('after n8n stopped while replacing one that was declined', async () => {
		const [{ approvalUrl }] = (await request('link')).items;
		await (await fetch(await office.bank.decline(approvalUrl))).text();
		await stopAt(makesConsent, async () => await request('link'));
		office.later(5 * MINUTE_MS);
		await collect('link');
		expect(office.bank.ledger).toHaveLength(1);
	});

	test.each([
		['link', MINUTE_MS],
		['link', 30 * DAY_MS],
		['redemption', MINUTE_MS],
	])('after a new client secret: a %s, %i ms later', async (way, ms) => {
		const old = await request(way);
		credential().clientSecret = newSecret(office.bank);
		office.later(ms);
		await collect(way);
		await follow(old);
		await follow(await request(way));
		expect(office.bank.ledger).toHaveLength(1);
	});

	test('after a new client secret, when its payer has just come back in vain', async () => {
		const old = await request('link');
		credential().clientSecret = newSecret(office.bank);
		await follow(old);
		await collect('link');
		expect(office.bank.ledger).toHaveLength(1);
	});
});

test.each([1, 3])('a file of %i rows that failed can be made by trying again', async (count) => {
	await file([bill('FIRST')]);
	office.tables.calls.length = 0;
	await file(bills('SECOND', count));
	for (const skip of [...office.tables.calls.keys()]) {
		const sheet = bills(`TRY${skip}`, count);
		office.tables.fault({ skip, times: 99, status: 403 });
		const first = await file(sheet);
		office.tables.clearFaults();
		office.later(MINUTE_MS);
		const isToldToAsk = wordsOf(first).includes('Include Rows Filed Before');
		const second = await file(sheet, isToldToAsk ? AGAIN : {});
		expect([skip, [first, second].flatMap(linesOf).length]).toEqual([skip, count]);
	}
});

describe('what a person found not booked can go to the corrected account', () => {
	const WAYS = {
		transfer: async () => await loseAnswer(INV_44, false),
		file: async () => await file([INV_44]),
	};

	test.each(Object.keys(WAYS))('after a %s, and then not to the old one as well', async (way) => {
		await WAYS[way]();
		await resolve(INV_44.reference, 'notBooked');
		expect((await pay([MOVED])).error?.message).toBeUndefined();
		await pay([INV_44]);
		await pay([INV_44], COPY);
		expect(booked(office)).toEqual([MOVED.reference]);
	});
});

describe('a Resolve can be corrected', () => {
	test.each([
		['the same account', INV_44],
		['a corrected account', MOVED],
	])('a filed payment that was booked and bounced goes once more, to %s', async (_name, row) => {
		await file([INV_44]);
		await resolve(INV_44.reference, 'booked');
		office.later(TWO_DAYS_MS);
		expect((await resolve(INV_44.reference, 'notBooked')).items).toMatchObject([
			{ outcome: 'notSent' },
		]);
		expect(linesOf(await file([row]))).toHaveLength(1);
		expect(linesOf(await file([row]))).toEqual([]);
	});

	test('booked by a slip: it can still be sent', async () => {
		await loseAnswer(INV_44, false);
		await resolve(INV_44.reference, 'booked');
		await pay([INV_44]);
		await resolve(INV_44.reference, 'notBooked');
		await pay([INV_44]);
		expect(booked(office)).toEqual([INV_44.reference]);
	});

	test('not booked by a slip: it is not sent again', async () => {
		await loseAnswer(INV_44, true);
		office.later(TWO_DAYS_MS);
		await resolve(INV_44.reference, 'notBooked');
		expect((await resolve(INV_44.reference, 'booked')).items).toMatchObject([
			{ outcome: 'sent', paid: false },
		]);
		await pay([INV_44]);
		await pay([MOVED], COPY);
		expect(booked(office)).toEqual([INV_44.reference]);
	});
});
