import { matchPayments } from '../../nodes/NedbankBooks/actions/invoice/matching';
import type { Payment } from '../../nodes/NedbankBooks/actions/invoice/records';

/* The reading of invoice numbers, which is all that version 1 of the node matches by. */

type Row = [number: string, rand: number, customer?: string];
type Paid = [text: string | string[], rand: number, extra?: Partial<Payment>];

const BOOK: Row[] = [
	['INV-000602', 1000, 'Dlamini Plumbing'],
	['INV-000603', 250.1, 'Dlamini Plumbing'],
	['INV-006021', 700, 'Naidoo Plumbing (Pty) Ltd'],
	['INV-2027-0042', 310, 'Botha & Seun'],
	['INV-2027', 55, 'Zoë Mokoena'],
	['A-77001', 90, 'Venter'],
	['B-77001', 90, 'Khumalo'],
];

function run(paid: Paid[], rows = BOOK, tolerance = 0) {
	const invoices = rows.map(([number, rand, customer = null], index) => {
		return { index, number, customer, currency: 'ZAR', owed: Math.round(rand * 100) };
	});
	const payments = paid.map(([text, rand, extra], index) => ({
		...{ index, id: `T${index}`, date: '2027-03-01', currency: 'ZAR', isBooked: true },
		...{ cents: Math.round(rand * 100), texts: [text].flat(), ...extra },
	}));
	const result = matchPayments(payments, invoices, { tolerance, byCustomer: false });
	return { ...result, numbers: result.matched.map(({ invoice }) => invoice.number) };
}

test.each<[...Paid, string[]]>([
	['inv 602', 1000, {}, ['INV-000602']],
	['602 Dlamini', 400, {}, ['INV-000602']],
	['DLAMINIINV602', 400, {}, ['INV-000602']],
	['602', 400, {}, ['INV-000602']],
	['Faktuur nr. 0602', 1200, {}, ['INV-000602']],
	['INV6O2', 1000, {}, ['INV-000602']],
	['INV602 25/03/2027', 1000, {}, ['INV-000602']],
	['inv 6021', 700, {}, ['INV-006021']],
	['INV20270042', 310, {}, ['INV-2027-0042']],
	['2027/42', 100, {}, ['INV-2027-0042']],
	['Botha 42', 310, {}, ['INV-2027-0042']],
	['77001 Khumalo', 90, {}, ['B-77001']],
	['BOTHA SEUN INV-2027-00', 310, {}, ['INV-2027-0042']],
	['NAIDOO PLUMB INV-00602', 700, {}, ['INV-006021']],
	[['INV-006021', 'PAYMENT FROM INV-00602'], 100, {}, ['INV-006021']],
	['INV 602, 603', 1250.1, {}, ['INV-000602', 'INV-000603']],
	['INV602INV603', 1250.1, {}, ['INV-000602', 'INV-000603']],
	['602/3', 1250.1, {}, ['INV-000602', 'INV-000603']],
	['603 en 602', 1250.1, {}, ['INV-000603', 'INV-000602']],
])('%j for R%d is matched', (text, rand, extra, numbers) => {
	expect(run([[text, rand, extra]]).numbers).toEqual(numbers);
});

test.each<[...Paid, RegExp]>([
	['16029', 1000, {}, /Only the amount fits INV-000602/],
	['INV 60', 1000, {}, /cut short/],
	['INV 2027 0099', 20, {}, /nothing else confirms/],
	['082 602 1234', 1000, {}, /Only the amount/],
	['R602.00', 1000, {}, /Only the amount/],
	['PO602', 1000, {}, /Only the amount/],
	['7F602B9', 1000, {}, /Only the amount/],
	['Fees March 2027', 55, {}, /Only the amount/],
	['INV-2026-0042', 310, {}, /Only the amount/],
	['Dlamini', 1000, {}, /The name and the amount fit INV-000602/],
	['INV-602-1', 1000, {}, /longer number/],
	['INV602B', 1000, {}, /longer number/],
	['77001', 90, {}, /more than one invoice: A-77001 \(Venter\) and B-77001/],
	['602 Naidoo Plumbing', 500, {}, /another customer/],
	['Sandton 602', 500, {}, /nothing else confirms/],
	['PAYMENT THANKS INV 602', 700, {}, /cut short/],
	['INV 602 603', 1100, {}, /come to R1\s250.10, but pays R1\s100.00/],
	['INV 602', 1000, { isBooked: false }, /not booked/],
	['INV 602', 1000, { currency: 'USD' }, /in USD/],
	['INV 602', 1000, { cents: null }, /could not be read/],
])('%j for R%d goes to review', (text, rand, extra, reason) => {
	const { matched, toReview } = run([[text, rand, extra]]);
	expect(matched).toEqual([]);
	expect(toReview.map((one) => one.reason)).toEqual([expect.stringMatching(reason)]);
});

test('money out, and money that nothing points to, are unmatched', () => {
	const { unmatched } = run([
		['INV 602', -1000],
		['Interest', 12],
	]);
	expect(unmatched.map(({ reason }) => reason)).toEqual([
		expect.stringContaining('money out'),
		expect.stringContaining('names no invoice'),
	]);
});

test('parts add up to the cent, oldest first, and a payment after them is a second payment', () => {
	const { matched, toReview } = run(
		[
			['INV-1', 0.3, { date: '2027-03-09' }],
			['INV-1', 0.2, { date: '2027-03-02' }],
			['INV-1', 0.1],
		],
		[['INV-1', 0.3]],
	);
	expect(matched).toMatchObject([
		{ allocated: 10, outstanding: 20 },
		{ allocated: 20, outstanding: 0 },
	]);
	expect(toReview).toMatchObject([
		{ payment: { index: 0 }, reason: expect.stringMatching(/second payment/) },
	]);
});

test('an overpayment settles the invoice and says what is over', () => {
	expect(run([['INV 602', 1000.01]]).matched).toMatchObject([
		{
			allocated: 100_000,
			outstanding: 0,
			overpaid: 1,
			reason: expect.stringMatching(/overpaid by R0.01/),
		},
	]);
});

test.each([
	[999, { outstanding: 0, writtenOff: 100 }],
	[998.99, { outstanding: 101, writtenOff: 0 }],
])('R%d against R1000, with a tolerance of R1', (rand, shares) => {
	expect(run([['INV 602', rand]], BOOK, 100).matched).toMatchObject([shares]);
});

test('a transaction that comes in twice is counted once', () => {
	const half: Paid = ['INV 602', 500, { id: 'same' }];
	const { matched, toReview } = run([half, half]);
	expect(matched).toMatchObject([{ outstanding: 50_000 }]);
	expect(toReview[0].reason).toContain('twice');
});

test('a cut number that fits two invoices of the same amount is a tie', () => {
	const rows: Row[] = [
		['INV-10021', 500],
		['INV-10022', 500],
	];
	const { toReview } = run([['SOME PAYER INV-1002', 500]], rows);
	expect(toReview[0].candidates).toHaveLength(2);
});

test('an invoice that another payment names is not offered for its amount', () => {
	const { unmatched } = run([
		['Deposit', 1000],
		['INV 602', 1000],
	]);
	expect(unmatched).toMatchObject([{ payment: { index: 0 } }]);
});

test.each([
	['OTHER PAYER INV-1002', 1],
	['Payment for invoice 1002', 0],
])('%j is taken for INV-10021 only if it ends where banks cut', (text, count) => {
	expect(run([[text, 500]], [['INV-10021', 500]]).matched).toHaveLength(count);
});
