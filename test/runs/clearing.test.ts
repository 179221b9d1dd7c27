import { linesOf } from '../../nodes/shared/payments/clearing/lines';
import { matchStatement } from '../../nodes/shared/payments/clearing/match';
import { newRunId, runReferenceIn } from '../../nodes/shared/values/runId';

const FROM = '1009000675';
const day = (date) => `2027-03-${date}`;
const sent = (text, rand, more = {}) => ({
	texts: [text],
	cents: rand * 100,
	day: day(10),
	fromAccountNumber: FROM,
	...more,
});
const line = (description, amount, date = 11, more = {}) => ({
	date: day(date),
	amount,
	description,
	accountId: FROM,
	...more,
});
const file = [sent('A-1', 10, { fileId: 'F' }), sent('A-2', 20, { fileId: 'F' })];
const RUN = newRunId();

function told(payments, lines, used = []) {
	const { findings, strays } = matchStatement(linesOf(lines), payments, used);
	return [
		...payments.map((one) => {
			const { debit, credit, candidates } = findings.get(one);
			return credit ? 'returned' : candidates.length ? 'doubt' : debit ? 'cleared' : '-';
		}),
		...strays.map(({ repeats }) => (repeats ? 'twice' : 'stray')),
	].join(' ');
}

// prettier-ignore
test.each([
	['its debit', [sent('INV-1', 10)], [line('PAYMENT inv 1 KAROO', -10)], 'cleared'],
	['no debit', [sent('INV-1', 10)], [line('FUEL', -11)], '-'],
	['the debit of INV-10', [sent('INV-1', 10)], [line('INV-10', -10)], 'doubt'],
	['another amount', [sent('INV-1', 10)], [line('INV-1', -11)], 'doubt'],
	['a debit from before the payment', [sent('RENT', 10)], [line('RENT', -10, '09')], '-'],
	['a debit on another account', [sent('INV-1', 10)], [line('INV-1', -10, 11, { accountId: '1000000001' })], '-'],
	['a provisional debit', [sent('INV-1', 10)], [line('INV-1', -10, 11, { status: 'Pending' })], 'doubt'],
	['one debit for two alike', [sent('RENT', 10), sent('RENT', 10)], [line('RENT', -10)], 'doubt doubt'],
	['two debits for two alike', [sent('RENT', 10), sent('RENT', 10)], [line('RENT', -10), line('RENT', -10)], 'cleared cleared'],
	['one debit before the second of two', [sent('RENT', 10), sent('RENT', 10, { day: day(20) })], [line('RENT', -10)], 'cleared -'],
	['one line in two downloads', [sent('INV-1', 10)], [1, 2].map(() => line('INV-1', -10, 11, { transactionId: 'x' })), 'cleared'],
	['a second debit', [sent('INV-1', 10)], [line('INV-1', -10), line('INV-1', -10, 12)], 'cleared twice'],
	['one debit for a file', file, [line('NETBANK 0042', -30)], 'cleared cleared'],
	['two debits of that sum', file, [line('NETBANK', -30), line('FUEL', -30)], 'doubt doubt'],
	['two, of which one is a batch', file, [line('FUEL', -30), line('BATCH 7', -30)], 'cleared cleared'],
	["another payment's debit of that sum", [...file, sent('B', 30)], [line('B', -30)], '- - cleared'],
	['a batch debited twice', file, [line('BATCH 7', -30), line('BATCH 8', -30)], 'cleared cleared twice'],
	['a return from a batch', file, [line('BATCH', -30), line('UNPAID A-2', 20, 13)], 'cleared returned'],
	['a return of what cleared before', [sent('INV-1', 10, { clearedOn: day(11) })], [line('RTN INV-1', 10, 15)], 'returned'],
	["a customer's receipt with the same number", [sent('INV-1', 10)], [line('INV-1', -10), line('INV-1', 10, 12)], 'doubt'],
	['a credit with a reference that only our bank has', [sent(`${RUN}-1`, 10)], [line(`${RUN}-1`, 10)], 'returned'],
	['a return without a reference', [sent('INV-1', 10)], [line('UNPAID ITEM', 10)], 'doubt'],
	['our references with no row', [], [line(`${RUN}-3 Karoo`, -5), line('INV-9/62000000001', -5), line('PRETORIA01', -5)], 'stray stray'],
])('%s', (_name, payments, lines, expected) => expect(told(payments, lines)).toBe(expected));

test('a line that has settled one payment settles no other, from whichever download', () => {
	const [first] = linesOf([line('RENT', -10, 11, { transactionId: 'csv-1' })]);
	for (const transactionId of ['csv-1', 'api-9']) {
		const again = [line('RENT', -10, 11, { transactionId })];
		expect(told([sent('RENT', 10)], again, [{ ...first, texts: ['RENT'] }])).toBe('-');
	}
});

test('a run ID is known by its check characters', () => {
	expect(runReferenceIn(`PAID ${RUN.toLowerCase()}-12 KAROO`)).toBe(`${RUN}-12`);
	expect(runReferenceIn(RUN.slice(0, -1) + (RUN.endsWith('0') ? '1' : '0'))).toBeUndefined();
});

test('items that are no transactions are refused', () => {
	expect(() => linesOf([{ payeeName: 'Karoo', amount: 5 }])).toThrow('Item 0 is not a transaction');
});
