import { matchPayments } from '../../nodes/NedbankBooks/actions/invoice/matching';
import { oneSetOf } from '../../nodes/NedbankBooks/actions/invoice/accounts/sets';
import { lines, shares, useInvoices, type Paid } from './support';

const { match } = useInvoices();
const BOOK = [
	['INV-10310', 'Karoo Kombuis (Pty) Ltd', 1150, 'KAR001'],
	['INV-10311', 'Tafelberg Tiles', 777, 'TAF001'],
	['INV-10312', 'Karoo Kombuis (Pty) Ltd', 2300.5, 'KAR001'],
	['INV-10313', 'Karoo Kombuis (Pty) Ltd', 410, 'KAR001'],
	['CN-77', 'Karoo Kombuis (Pty) Ltd', -150, 'KAR001'],
	['INV-10320', 'Dlamini Plumbing', 100, 'DLA001'],
	['INV-10321', 'Dlamini Plumbing', 200, 'DLA001'],
	['INV-10322', 'Dlamini Plumbing', 300, 'DLA001'],
	['INV-10323', 'Dlamini Motors', 555, '40712'],
	['INV-10324', 'J Smith', 640, ''],
	['INV-10325', 'Ubuntu Holdings t/a Protea Printers', 920, ''],
].map(([number, Customer, owed, code]) => ({
	'Invoice No': number,
	Customer,
	'Account Code': code,
	'Amount Due': owed,
}));
const OLDEST = { options: { onAccount: 'oldestFirst' } };

test.each<[string, number, string[]]>([
	['KAROO KOMBUIS', 1560, ['INV-10310', 'INV-10313']],
	['ABSA BANK karookombuis', 410, ['INV-10313']],
	['MAGTAPE CREDIT KAROO KOM', 1150, ['INV-10310']],
	['Karoo March', 2300.5, ['INV-10312']],
	['KAR001', 410, ['INV-10313']],
	['acc 40712', 555, ['INV-10323']],
	['SMITH J', 640, ['INV-10324']],
	['Protea Printers', 920, ['INV-10325']],
	['Karoo Kombuis', 1000, ['INV-10310', 'CN-77']],
	['INV-10310', 1000, ['INV-10310', 'CN-77']],
	['INV10313 CN77', 260, ['INV-10313', 'CN-77']],
	['10310-10313', 3860.5, ['INV-10310', 'INV-10312', 'INV-10313']],
	['INV 10320 TO 10322', 600, ['INV-10320', 'INV-10321', 'INV-10322']],
	['Dlamini 10320-22', 600, ['INV-10320', 'INV-10321', 'INV-10322']],
	['INV10310-INV10313', 1560, ['INV-10310', 'INV-10313']],
	['INV-10310', 1560, ['INV-10310', 'INV-10313']],
])('%j for R%d pays %j', async (text, amount, numbers) => {
	const { matched } = await match(lines([text, amount]), BOOK);
	expect(matched.map((one) => one.invoiceNumber)).toEqual(numbers);
	expect(matched.every((one) => one.outstanding === 0)).toBe(true);
	expect(matched.reduce((total, one) => total + Number(one.allocated), 0)).toBe(amount);
});

test.each<[string, number, RegExp, boolean]>([
	['Dlamini Plumbing', 300, /more than one set/, true],
	['Karoo Kombuis', 500, /does not say which/, true],
	['DLAMINI', 555, /Dlamini Motors/, false],
	['DLAMINI TRANSPORT', 100, /Dlamini Plumbing/, false],
	['P SMITH', 640, /J Smith/, false],
	['Karoo Kombuis for Tafelberg Tiles', 777, /Tafelberg Tiles/, false],
	['Karoo Kombuis INV-10311', 777, /another customer/, false],
	['KAR001 Tafelberg Tiles', 410, /Karoo/, false],
	['Karoo Kombuis INV-9001', 410, /not on the list/, false],
	['REFUND Karoo Kombuis', 410, /Karoo/, false],
	['CASH DEPOSIT BR 10312', 500, /nothing else confirms/, false],
	['10312', 500, /nothing else confirms/, false],
	['CLAIM 10312 PAYOUT', 2400, /nothing else confirms/, false],
])('%j for R%d is a question', async (text, amount, reason, goesOldestFirst) => {
	const { matched, toReview } = await match(lines([text, amount]), BOOK);
	expect([matched, toReview]).toMatchObject([[], [{ reason: expect.stringMatching(reason) }]]);
	const chosen = await match(lines([text, amount]), BOOK, OLDEST);
	expect(chosen.matched.length > 0).toBe(goesOldestFirst);
});

test.each([1, 1.1])(
	"version %d offers a customer's invoices, and says whose they are",
	async (version) => {
		const { toReview } = await match(lines(['Dlamini Plumbing', 250]), BOOK, { version });
		expect(toReview).toMatchObject([
			{ customer: 'Dlamini Plumbing', candidates: ['INV-10320', 'INV-10321', 'INV-10322'] },
		]);
	},
);

test('version 1 matches by number alone, and makes no part payment of a branch code', async () => {
	const paid = lines(['Karoo Kombuis', 1150], ['CASH DEPOSIT BR 10312', 500]);
	const { matched, toReview } = await match(paid, BOOK, { version: 1 });
	expect([matched.length, toReview.length]).toEqual([0, 2]);
});

test('oldest first leaves named invoices to their own payments, and keeps the rest as credit', async () => {
	const paid: Paid[] = [
		['Dlamini Plumbing', 250, '2027-03-01'],
		['INV-10320', 100, '2027-03-02'],
		['Dlamini Plumbing', 290, '2027-03-03'],
		['Dlamini Plumbing', 33, '2027-03-04'],
	];
	const { matched } = await match(lines(...paid), BOOK, OLDEST);
	expect(matched.map((one) => [...shares([one])[0], one.overpaid])).toEqual([
		['INV-10320', 100, 0, 0],
		['INV-10321', 200, 0, 0],
		['INV-10322', 50, 250, 0],
		['INV-10322', 250, 0, 40],
		[null, 0, 0, 33],
	]);
});

test('oldest goes by date, and an invoice made after the payment is not paid by it', async () => {
	const invoices = [
		{ invoice: 'A1', customer: 'Zoë Mokoena', amount: 100, date: '2027-03-20' },
		{ invoice: 'A2', customer: 'Zoë Mokoena', amount: 70, date: '2027-03-02' },
		{ invoice: 'A3', customer: 'Zoë Mokoena', amount: 80, date: '2027-03-01' },
	];
	const { matched } = await match(lines(['ZOE MOKOENA', 100]), invoices, OLDEST);
	expect(shares(matched)).toEqual([
		['A3', 80, 0],
		['A2', 20, 50],
	]);
});

test.each<[string, number, object, number[]]>([
	['INV-10310', 1121.25, {}, [28.75]],
	['Karoo Kombuis', 3364.24, {}, [28.75, 57.51]],
	['INV 10310 10312', 3364.23, {}, [28.75, 57.52]],
	['INV-10310', 1100, {}, [0]],
	['INV-10310', 1121.25, { discountDays: 7 }, [0]],
])('%j for R%d with a discount of 2.5%% and %j', async (text, amount, more, discounts) => {
	const invoices = BOOK.map((one) => ({ ...one, Date: '2027-03-01' }));
	const options = { settlementDiscount: '2,5%', ...more };
	const { matched } = await match(lines([text, amount]), invoices, { options });
	expect(matched.map((one) => one.discount)).toEqual(discounts);
	expect(matched.map((one) => one.outstanding === 0)).toEqual(discounts.map(Boolean));
});

test('a discount that is no percentage is refused', async () => {
	const { refusal } = await match(lines(['x', 1]), BOOK, {
		options: { settlementDiscount: 'R25' },
	});
	expect(refusal).toMatch(/'Settlement Discount' cannot be "R25"/);
});

test('up to ten amounts, the search agrees with trying every set', () => {
	const amounts = [120, 250, 370, 415, 1000, 35, 785, 60, 905, 15];
	const counts = new Map<number, number>();
	for (let mask = 1; mask < 1024; mask++) {
		const total = amounts.reduce((all, one, at) => all + (mask & (1 << at) ? one : 0), 0);
		counts.set(total, (counts.get(total) ?? 0) + 1);
	}
	for (let cents = 5; cents < 4000; cents += 5) {
		const found = oneSetOf(amounts, cents);
		const total = Array.isArray(found) ? found.reduce((all, at) => all + amounts[at], 0) : found;
		expect(total).toBe(
			[undefined, cents][counts.get(cents) ?? 0] ?? (counts.has(cents) ? 'several' : undefined),
		);
	}
});

test('among 500 invoices of one customer, the plain sets are found and an odd sum is asked about', () => {
	const invoices = Array.from({ length: 500 }, (_, index) => ({
		...{ index, number: `INV-${7000 + index}`, customer: 'Karoo Kombuis', currency: 'ZAR' },
		owed: 2 * (50_000 + ((index * index * 7919) % 999_983)),
	}));
	const owed = (...places: number[]) => places.reduce((all, at) => all + invoices[at].owed, 0);
	const payments = [owed(321), owed(0, 1, 2, 3, 4), 12_345_677].map((cents, index) => ({
		...{ index, id: null, date: '2027-03-01', currency: 'ZAR', isBooked: true },
		...{ cents, texts: ['KAROO KOMBUIS'] },
	}));
	const { matched, toReview } = matchPayments(payments, invoices);
	expect(matched.map(({ invoice }) => invoice.index)).toEqual([321, 0, 1, 2, 3, 4]);
	expect(toReview).toHaveLength(1);
});
