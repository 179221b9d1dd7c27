import { planRun } from '../../nodes/NedbankEft/actions/paymentRun/plan/plan';
import { payDateFor } from '../../nodes/NedbankEft/actions/paymentRun/run';
import { Random } from '../../testkit/random';

const at = (number, branchCode = '250655') => ({ number, branchCode });
const [A, B] = [at('62000000001'), at('62000000002')];
const bill = (invoiceNumber, rand, more = {}) => ({
	payeeName: 'Karoo Feeds',
	invoiceNumber,
	cents: rand * 100,
	to: A,
	...more,
});
const paid = (number, rand, more = {}) => ({
	...bill(number, rand),
	number,
	at: '2027-02-25T10:00:00+02:00',
	standing: 'filed',
	payment: number,
	...more,
});
const confirmed = (to, payeeName = 'Karoo Feeds') => ({
	confirmations: [{ payeeName, to, by: 'Sipho', at: '2027-03-01T10:00:00+02:00' }],
});
const other = { payeeName: 'Bay Tyres', to: B };
const PRN = '7123456789LC2027034';

/** One line for each payment, held bill and bill left out. */
function told(bills, given = {}) {
	const { payments, held, leftOut } = planRun({ bills, ...given });
	return [
		...payments.map(
			(one) =>
				`pay ${one.cents / 100} to ${one.to.number.at(-1)} for ${one.bills.map(({ number }) => number)} ${one.reference ?? ''}${one.marks.join(' ')}`,
		),
		...held.map(({ bill, reason }) => `hold ${bill.invoiceNumber}: ${reason}`),
		...leftOut.map(({ bill, reason }) => `leave ${bill.invoiceNumber}: ${reason}`),
	];
}

const before = { past: [paid('INV-04471', 100)] };

// prettier-ignore
test.each([
	['one sum a supplier, less credits', [bill('1', 100), bill('7', 5, other), bill('2', 50, { payeeName: 'KAROO FEEDS (Pty) Ltd' }), bill('1', -30)], {}, [/pay 120 to 1 for 1,2,CREDIT 1 New payee/, /pay 5 to 2/]],
	['a supplier who owes us', [bill('1', 10), bill('C1', -30)], {}, [/leave 1: .*owes you R20.00/, /leave C1/]],
	['a credit that was used', [bill('2', 50), bill('C1', -30)], { past: [paid('1', 90), paid('CREDIT C1', -30)] }, [/pay 50/, /leave C1: Credited before/]],
	['a bill paid before', [bill('inv-04471', 100), bill('2', 90)], before, [/pay 90 to 1 for 2 $/, /leave inv-04471: Paid before: put in an import file on 25 February 2027/]],
	['a bill paid before, with a new account', [bill('INV-04471', 100, { to: B })], before, [/hold .*another account/]],
	['a bill paid before, under a new name', [bill('INV-04471', 100, { payeeName: 'KF' })], before, [/hold .*under the name Karoo Feeds/]],
	['a bill in doubt', [bill('1', 9)], { past: [paid('1', 9, { standing: 'unknown' })] }, [/hold 1: It may have been sent/]],
	['a returned bill', [bill('1', 9)], { past: [paid('1', 9, { standing: 'returned' })] }, [/pay 9 .*was returned/]],
	['the rest of a bill', [bill('INV-04471', 40)], before, [/hold .*R100.00 of it was/]],
	['the rest, released', [bill('INV-04471', 40)], { ...before, released: ['inv-04471'] }, [/pay 40 to 1 for INV-04471 PART 2 .*released/]],
	['a release left in the node', [bill('1', 40)], { past: [paid('1', 100), paid('1 PART 2', 40)], released: ['1'] }, [/leave 1/]],
	['an equal half, released by its part', [bill('1', 50)], { past: [paid('1', 50)], released: ['1 part 2'] }, [/pay 50 to 1 for 1 PART 2/]],
	['that release left in the node', [bill('1', 50)], { past: [paid('1', 50), paid('1 PART 2', 50)], released: ['1 part 2'] }, [/leave 1/]],
	['a bill that is itself called a part', [bill('1 Part 2', 40)], { past: [paid('1', 100), paid('1 Part 2 PART 2', 40)], released: ['1 Part 2'] }, [/leave 1 Part 2/]],
	['a release, and a credit of that number', [bill('7', 50), bill('7', -10)], { past: [paid('7', 50), paid('CREDIT 7', -10)], released: ['7 part 2'] }, [/pay 50 to 1 for 7 PART 2 /, /leave 7: Credited before/]],
	['a release that fits two payees', [bill('7', 40), bill('7', 9, other)], { past: [paid('7', 50)], released: ['7'] }, [/pay 9/, /hold 7: .*as "7 for Karoo Feeds"/]],
	['that release with its payee', [bill('7', 40), bill('7', 9, other)], { past: [paid('7', 50)], released: ['7 for karoo feeds'] }, [/pay 40 .*7 PART 2/, /pay 9/]],
	['a returned bill that the list has lost', [bill('2', 8)], { past: [paid('1', 9, { standing: 'returned' })] }, [/pay 8/, /hold 1: Its payment came back/]],
	['a past without a branch code', [bill('2', 9, { to: undefined })], { past: [paid('1', 9, { to: { number: A.number } })] }, [/hold 2: .*without its branch code/]],
	['no bank details', [bill('2', 90, { to: undefined }), bill('3', 1, { ...other, to: undefined })], before, [/pay 90 to 1/, /hold 3: There are no bank/]],
	['a changed account', [bill('2', 90, { to: B }), bill('3', 80)], before, [/pay 80 to 1/, /hold 2: The account 62000000002 .* differs from the account 62000000001/]],
	['the same number at another bank', [bill('2', 90, { to: at(A.number, '051001') })], before, [/hold 2/]],
	['a changed account, confirmed', [bill('2', 90, { to: B })], { ...before, ...confirmed(B) }, [/pay 90 to 2 .*as Sipho confirmed/]],
	['a confirmed payee', [bill('2', 90)], confirmed(A), [/pay 90 to 1 for 2 $/]],
	['a new payee with two accounts', [bill('1', 1), bill('2', 2, { to: B })], {}, [/hold 1: .*has both/, /hold 2/]],
	['one account under two new suppliers', [bill('1', 1), bill('2', 2, { ...other, to: A })], {}, [/hold 1: .*also that of Bay Tyres/, /hold 2/]],
	["a known supplier's account under a new one", [bill('2', 2, { ...other, to: A })], before, [/hold 2: .*also that of Karoo Feeds/]],
	['near-duplicates in one list', [bill('INV-04471', 9), bill('INV4471', 9), bill('4471', 9), bill('A4471', 8)], {}, [/pay 17/, /hold INV4471: .*INV-04471, in this list/, /hold 4471/]],
	['a near-duplicate of the past', [bill('4471', 100)], before, [/hold 4471: It may be a duplicate/]],
	['a near-duplicate, released', [bill('4471', 100)], { ...before, released: ['4471'] }, [/pay 100 .*was released, but/]],
	['rent for another month', [bill('Rent Mar 2027', 9)], { past: [paid('Rent Feb 2027', 9)] }, [/pay 9/]],
	['one bill twice', [bill('1', 9), bill('001', 9)], {}, [/pay 9/, /hold 001: It is in this list twice/]],
	['far more than usual', [bill('2', 300)], before, [/Far above the usual payment of R100.00/]],
	['bills due later', [bill('1', 9, { dueDate: '2027-03-31' }), bill('2', 8, { dueDate: '2027-04-01' })], { dueBy: '2027-03-31' }, [/pay 9/, /leave 2: Not due until 1 April/]],
	['required references', [bill(PRN, 9), bill('2', 8, { reference: 'K7' }), bill('3', 7, { reference: 'K7' })], confirmed(A), [RegExp(`pay 9 .* ${PRN}$`), /pay 15 to 1 for 2,3 K7/]],
	['a required reference that does not fit', [bill('1', 9, { reference: '1'.repeat(31) })], {}, [/hold 1: .*would have to be changed/]],
])('%s', (_name, bills, given, lines) => {
	expect(told(bills, given)).toEqual(lines.map((line) => expect.stringMatching(line)));
});

test('every bill of a random list ends in one place, and a list that was paid pays nothing again', () => {
	const random = new Random('runs');
	const below = (most) => Math.floor(random.next() * most);
	for (let round = 0; round < 200; round++) {
		const bills = Array.from({ length: 25 }, () => {
			const supplier = below(5);
			return bill(`${['', 'INV', 'INV-0'][below(3)]}${below(12)}`, [10, 20, 45, -15][below(4)], {
				payeeName: `Supplier ${supplier}`,
				to: at(`6200000000${below(15) ? supplier : 9}`),
			});
		});
		const { payments, held, leftOut } = planRun({ bills });
		const inPayments = payments.flatMap((one) => one.bills);
		expect(inPayments.length + held.length + leftOut.length).toBe(bills.length);
		expect(payments.filter(({ cents }) => cents <= 0)).toEqual([]);
		const past = payments.flatMap(({ bills, to }) =>
			bills.map((one) => paid(one.number, 0, { ...one, to })),
		);
		const keys = new Set(past.map((one) => one.payeeName + one.number));
		const again = planRun({ bills, past }).payments.flatMap((one) => one.bills);
		expect(again.filter((one) => keys.has(one.payeeName + one.number))).toEqual([]);
	}
});

test.each([
	['2027-03-25', [], '2027-03-25', undefined],
	[
		'2027-03-29',
		[],
		'2027-03-25',
		'29 March 2027 is Family Day, so the pay date is 25 March 2027.',
	],
	['2027-03-25', ['2027-03-25'], '2027-03-24', expect.stringContaining('a public holiday')],
	['2027-03-21', [], '2027-03-19', expect.stringContaining('That day has passed')],
])('the pay date %s', (wanted, holidays, payDate, payDateNote) => {
	expect(payDateFor(wanted, '2027-03-20', holidays)).toEqual({ payDate, payDateNote });
});
