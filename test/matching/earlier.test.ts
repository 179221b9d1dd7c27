import { lines, shares, useInvoices, type Paid } from './support';

const { match, age, books } = useInvoices();
const list = (first = 1000, second = 2300, more = {}) =>
	[
		{ 'Invoice No': 'INV-0101', Customer: 'Karoo Kombuis', 'Amount Due': first, ...more },
		{ 'Invoice No': 'INV-0102', Customer: 'Tafelberg Tiles', 'Amount Due': second },
		{ 'Invoice No': 'INV-0103', Customer: 'Tafelberg Tiles', 'Amount Due': 410 },
		{ 'Invoice No': 'INV-0104', Customer: 'Karoo Kombuis', 'Amount Due': 655 },
	].filter((one) => one['Amount Due'] !== 0);
const PART: Paid = ['INV-0101', 300, '2027-03-02'];
const REST: Paid = ['INV-0101 rest', 700, '2027-04-02'];
const WHOLE: Paid = ['INV-0101 KAROO', 1000, '2027-03-02'];
const first = async (...paid: Paid[]) => await match(lines(...paid), list(), { earlier: [] });
const totals = async (invoices: object[], matches: object[]) =>
	(await age(invoices, { matches, asAt: '2027-04-30' })).items.map(({ total }) => total);

describe('a line is used once', () => {
	test.each([
		['does not show it', 1000],
		['shows it', 700],
	])('when the list %s', async (_, owed) => {
		const { matched: earlier } = await first(PART);
		const { matched, unmatched } = await match(lines(PART, REST), list(owed), { earlier });
		expect(shares(matched)).toEqual([['INV-0101', 700, 0]]);
		expect(unmatched).toMatchObject([{ kind: 'repeat', amount: 300 }]);
		expect(await totals(list(owed), [...earlier, ...matched])).toEqual([655, 2710]);
	});

	test('and where that cannot be told, the step asks and can be answered', async () => {
		const { matched: earlier } = await first(PART);
		const paid = lines(['INV-0101', 100, '2027-04-02']);
		const asked = await match(paid, list(500), { earlier });
		expect(asked.toReview).toMatchObject([
			{ reason: expect.stringContaining("'List Shows Earlier Matches'") },
		]);
		expect((await age(list(500), { matches: earlier })).items[0].warning).toContain('INV-0101');
		for (const [listShowsMatches, left] of [
			['yes', 400],
			['no', 100],
		]) {
			const { matched } = await match(paid, list(500), { earlier, options: { listShowsMatches } });
			expect(shares(matched)).toEqual([['INV-0101', 100, left]]);
		}
	});

	test('after a trip through a table: as text, with timestamps, twice and in any order', async () => {
		const { matched } = await first(PART, ['INV-0101', 200, '2027-03-03']);
		const stored = matched.map((row, id) => ({
			...Object.fromEntries(Object.entries(row).map(([key, value]) => [key, String(value ?? '')])),
			...{ id, date: `${row.date}T00:00:00.000Z`, createdAt: '2027-03-31T10:00:00.000Z' },
		}));
		const earlier = [...stored, ...stored].reverse();
		const again = await match(lines(PART, ['INV-0101', 500, '2027-04-01']), list(), { earlier });
		expect(shares(again.matched)).toEqual([['INV-0101', 500, 0]]);
	});

	test.each([
		['from a file after the API', '20270302-0123456789abcdef0123-1', 'repeat'],
		['without an ID', null, 'repeat'],
		["under another of the bank's IDs", 'T2', 'receipt'],
	])('the same text, day and amount %s', async (_, transactionId, kind) => {
		const { matched: earlier } = await first(PART);
		const { outputs } = await match(lines([...PART, { transactionId }] as Paid), list(), {
			earlier,
		});
		expect(outputs.flat()).toMatchObject([{ kind }]);
	});

	test('a reused ID on another day is another line', async () => {
		const { matched: earlier } = await first([...PART, { transactionId: '1' }] as Paid);
		const paid = lines(['INV-0101', 300, '2027-04-02', { transactionId: '1' }]);
		expect(shares((await match(paid, list(), { earlier })).matched)).toEqual([
			['INV-0101', 300, 400],
		]);
	});

	test('two like lines of one day stay two, and a line whose text changed is asked about', async () => {
		const read = async (...texts: string[]) =>
			(
				await books.read(
					['Date,Description,Amount', ...texts.map((text) => `2027-03-02,${text},300`)].join('\n'),
				)
			).items;
		const [one, both] = [await read('INV-0101'), await read('INV-0101', 'INV-0101')];
		const { matched: earlier } = await match(one, list(), { earlier: [] });
		expect(shares((await match(both, list(), { earlier })).matched)).toEqual([
			['INV-0101', 300, 400],
		]);
		expect((await match([...one, ...both], list())).matched).toHaveLength(2);
		const changed = await match(await read('ACB CREDIT INV-0101'), list(), { earlier });
		expect(changed.toReview).toMatchObject([
			{ reason: expect.stringContaining('another download') },
		]);
	});

	test("a match does not settle another customer's invoice of the same number", async () => {
		const { matched } = await first(WHOLE);
		expect(await totals(list(1000, 2300, { Customer: 'Protea' }), matched)).toEqual([
			655, 1000, 2710,
		]);
	});

	test('a second payment of an invoice that has left the list is a question', async () => {
		const { matched: earlier } = await first(WHOLE);
		const { toReview } = await match(lines(['INV-0101', 1000, '2027-04-02']), list(0), { earlier });
		expect(toReview).toMatchObject([{ reason: expect.stringContaining('second payment') }]);
	});
});

describe('a reversal', () => {
	test.each(['INV-0101 KAROO', 'UNPAID INV-0101', 'REVERSAL KAROO KOMBUIS'])(
		'%j in the same statement cancels its receipt, and the next payment counts',
		async (text) => {
			const paid = lines(WHOLE, [text, -1000, '2027-03-04'], [WHOLE[0], 1000, '2027-03-09']);
			for (const version of [1, 1.1]) {
				const { matched, warnings } = await match(paid, list(), { version });
				expect(matched).toMatchObject([{ date: '2027-03-09', outstanding: 0 }]);
				expect(warnings).toEqual([expect.stringMatching(/INV-0101.*reversed/)]);
			}
		},
	);

	test.each([1000, 0])(
		'reopens an invoice matched before, with %d on the list, once',
		async (owed) => {
			const { matched: earlier } = await first(WHOLE);
			const paid = lines(WHOLE, ['RETURNED INV-0101 KAROO', -1000, '2027-04-01']);
			const { matched } = await match(paid, list(owed), { earlier });
			expect(matched).toMatchObject([{ kind: 'reversal', allocated: -1000, outstanding: 1000 }]);
			const all = [...earlier, ...matched];
			expect((await match(paid, list(owed), { earlier: all })).matched).toEqual([]);
			expect(await totals(list(owed), all)).toEqual([1655, 2710]);
		},
	);

	test('that names nobody holds the receipt of its amount for a person', async () => {
		const { matched, toReview } = await first(WHOLE, ['UNPAID ITEM', -1000, '2027-03-04']);
		expect([matched.length, toReview.length]).toEqual([0, 2]);
	});

	test('is not seen in a payment to a supplier of the same amount, and a refund is asked about', async () => {
		const { matched: earlier } = await first(WHOLE);
		const paid = lines(['SAMPLE WHOLESALE', -1000, '2027-03-04'], ['REFUND INV-0101', -1000]);
		const { outputs } = await match(paid, list(), { earlier });
		expect(outputs.map((items) => items.map((one) => one.reference))).toEqual([
			[],
			['REFUND INV-0101'],
			['SAMPLE WHOLESALE'],
		]);
	});
});

describe('credit', () => {
	test('that was paid over is kept, and can be taken off a later invoice', async () => {
		const { matched: earlier } = await first(['INV-0101', 1055]);
		expect(await totals(list(), earlier)).toEqual([600, 2710]);
		const { matched } = await match(lines(['INV-0104', 600, '2027-04-02']), list(), { earlier });
		expect(matched).toMatchObject([{ allocated: 655, outstanding: 0 }, { overpaid: -55 }]);
		expect(await totals(list(), [...earlier, ...matched])).toEqual([2710]);
	});

	test.each([
		['as a credit of its own', [...list(0), { Customer: 'Karoo Kombuis', 'Amount Due': -55 }]],
		['on the invoice', list(-55)],
	])('is not counted twice where the list has it %s', async (_, invoices) => {
		const { matched } = await first(['INV-0101', 1055]);
		expect(await totals(invoices, matched)).toEqual([600, 2710]);
	});
});

describe('a correction', () => {
	const UNKNOWN: Paid = ['CAPITEC M VAN WYK 02/03', 2300, '2027-03-02'];
	const NEXT: Paid = ['CAPITEC M VAN WYK 02/04', 410, '2027-04-02'];

	test.each([
		['the result', { result: 'Matched' }],
		['the amount allocated', { allocated: 2300 }],
		['only the customer', { invoiceNumber: null, customer: 'tafelberg tiles' }],
	])('of %s on a reviewed row counts, and teaches the payer', async (_, edit) => {
		const { toReview } = await first(UNKNOWN);
		const earlier = [{ ...toReview[0], ...edit }];
		const { matched } = await match(lines(UNKNOWN, NEXT), list(), { earlier });
		expect(shares(matched)).toEqual([['INV-0103', 410, 0]]);
		expect(await totals(list(), [...earlier, ...matched])).toEqual([1655]);
	});

	test('is not seen in a row that nobody touched', async () => {
		const { toReview: earlier } = await first(UNKNOWN);
		const { matched, toReview } = await match(lines(UNKNOWN, NEXT), list(), { earlier });
		expect([matched.length, toReview.length]).toEqual([0, 2]);
		expect(toReview[0].matchId).toBe(earlier[0].matchId);
	});

	test('with no amount allocated is carried out once', async () => {
		const told = { ...lines(UNKNOWN)[0], customer: 'Tafelberg Tiles' };
		const { matched } = await match(lines(UNKNOWN), list(), { earlier: [told] });
		expect(matched).toMatchObject([
			{ invoiceNumber: 'INV-0102', allocated: 2300, kind: 'corrected' },
		]);
		expect(await totals(list(), [told])).toEqual([1655, 410]);
		for (const earlier of [matched, [told, ...matched]]) {
			const next = await match(lines(UNKNOWN, NEXT), list(), { earlier });
			expect(shares(next.matched)).toEqual([['INV-0103', 410, 0]]);
		}
	});

	test("moves a match to another customer's invoice, and then outweighs the name", async () => {
		const { matched } = await first(['KAROO KOMBUIS', 655], ['INV-0101', 1]);
		const earlier = matched.map((row) =>
			row.amount === 655 ? { ...row, invoiceNumber: 'INV-0102' } : row,
		);
		expect(await totals(list(), earlier)).toEqual([1654, 2055]);
		const next = await match(lines(['KAROO KOMBUIS', 410, '2027-04-02']), list(), { earlier });
		expect(shares(next.matched)).toEqual([['INV-0103', 410, 0]]);
	});

	test.each<[string, string, string, number]>([
		['its trace number changes', 'M VAN WYK 88213', 'M VAN WYK 90417', 1],
		['it is only an account number', '62004417788', 'ABSA BANK 62004417788', 1],
		['it is for another unit', 'ACME RENTALS UNIT 12', 'ACME RENTALS UNIT 14', 0],
		['one service pays for many', 'PAYFAST 88213', 'PAYFAST 90417', 0],
	])(
		'typed by hand, of an invoice that has left the list, where %s',
		async (_, then, now, count) => {
			const typed = {
				invoiceNumber: 'INV-0102',
				customer: 'Tafelberg Tiles',
				allocated: 2300,
				outstanding: 0,
			};
			const earlier = [{ ...lines([then, 2300])[0], ...typed }];
			const options = { onAccount: 'oldestFirst' };
			const { matched } = await match(lines([now, 100, '2027-04-02']), list(1000, 0), {
				earlier,
				options,
			});
			expect(shares(matched)).toEqual([['INV-0103', 100, 310]].slice(0, count));
		},
	);

	test('to Unmatched reopens the invoice, and the line is not asked about again', async () => {
		const earlier = [{ ...(await first(WHOLE)).matched[0], result: 'Unmatched' }];
		expect((await match(lines(WHOLE), list(), { earlier })).unmatched).toHaveLength(1);
		expect(await totals(list(), earlier)).toEqual([1655, 2710]);
	});

	test('of a cash deposit does not give every cash deposit to that customer', async () => {
		const told = { ...lines(['CASH DEPOSIT SANDTON', 2300])[0], customer: 'Tafelberg Tiles' };
		const next = await match(lines(['CASH DEPOSIT SANDTON', 410, '2027-04-02']), list(), {
			earlier: [told],
		});
		expect(next.toReview).toHaveLength(1);
	});

	test('that shares out more than came in is refused', async () => {
		const earlier = [{ ...(await first(PART)).matched[0], allocated: 900 }];
		expect((await match(lines(REST), list(), { earlier })).refusal).toMatch(
			/R900.00 of a payment of R300.00/,
		);
	});
});

test('a text that named its invoice before tells the customer next time', async () => {
	const { matched: earlier } = await first(['M VAN WYK INV-0102', 2300]);
	const { matched } = await match(lines(['M VAN WYK', 410, '2027-04-02']), list(), { earlier });
	expect(shares(matched)).toEqual([['INV-0103', 410, 0]]);
});

describe('payment pages', () => {
	const page = (outstanding: number, receipts: object[]) => [
		{ uniqueReference: 'INV-0101', customer: 'Karoo Kombuis', amount: 1000, outstanding, receipts },
	];

	test('say which lines they have recorded, and a reversal undoes one', async () => {
		const receipts = lines(PART);
		const paid = lines(PART, ['UNPAID INV-0101', -300, '2027-03-05']);
		for (const window of [paid, paid.slice(1)]) {
			const { matched } = await match(window, page(700, receipts));
			expect(shares(matched)).toEqual([['INV-0101', -300, 1000]]);
		}
	});

	test('are told of a payment that comes when nothing is owed', async () => {
		const { matched } = await match(lines(WHOLE), page(0, []));
		expect(matched).toMatchObject([{ invoiceNumber: 'INV-0101', allocated: 0, overpaid: 1000 }]);
	});
});
