import {
	attributed,
	balanceOf,
	type OwnPayment,
	type Receipt,
} from '../../nodes/shared/approvals/pageBalance';
import { Random } from '../../testkit/random';

const DAY = '2027-03-01';
const PAID: OwnPayment = {
	consentId: 'C',
	paymentId: 'P',
	amount: 100,
	refunded: 0,
	day: DAY,
	state: 'settled',
};

test.each([
	['on the day', DAY, 100],
	['a few days later', '2027-03-05', 100],
	['the day before', '2027-02-28', 200],
	['a month later', '2027-04-01', 200],
])("a credit of a page payment's amount %s (%s) makes R%d received", (_when, date, received) => {
	const line = attributed({ transactionId: 'T', date, amount: 100 }, [], [PAID]);
	expect(balanceOf(100, [line], [PAID]).received).toBe(received);
});

test('a payment that was refunded is not owed again', () => {
	const payments = [{ ...PAID, refunded: 100 }];
	const debit = attributed({ transactionId: 'T', date: DAY, amount: -100 }, [], payments);
	expect(balanceOf(100, [debit], payments)).toMatchObject({ received: 0, outstanding: 0 });
});

test('once every line is recorded, in whatever order, what was received is what the account got', () => {
	for (let seed = 1; seed <= 1000; seed++) {
		const random = new Random(`page ${seed}`);
		const below = (count: number) => Math.floor(random.next() * count);
		const take = <T>(list: T[]) => list.splice(below(list.length), 1)[0];
		const [receipts, payments, efts, unseen]: [Receipt[], OwnPayment[], number[], number[]] = [
			[],
			[],
			[],
			[],
		];
		let ledger = 0;
		const book = (amount: number) => unseen.push(amount) && (ledger += amount);
		const record = () => {
			const line = { transactionId: `T${receipts.length}`, date: DAY, amount: take(unseen) };
			receipts.push(attributed(line, receipts, payments));
		};
		for (let step = 0; step < 14; step++) {
			const amount = [50, 100][below(2)];
			const asked = payments.find(({ state }) => state === 'asked');
			[
				() => efts.push(amount) && book(amount),
				() => efts.length && book(-take(efts)),
				() =>
					payments.push({
						...PAID,
						consentId: `C${step}`,
						paymentId: `P${step}`,
						amount,
						state: 'asked',
					}),
				() => asked && book(asked.amount) && (asked.state = 'settled'),
				() => {
					const rejected = take(payments);
					if (rejected && rejected.state !== 'asked') book(-rejected.amount);
				},
				() => unseen.length && record(),
			][below(6)]();
		}
		while (unseen.length > 0) record();
		expect([seed, balanceOf(100, receipts, payments).received]).toEqual([seed, ledger]);
	}
});

test('a second payment that was refunded is given back once, before its debit shows and after', () => {
	const payments = [{ ...PAID, refunded: 100 }];
	const receipts: Receipt[] = [{ transactionId: 'EFT', date: '2027-02-28', amount: 100 }];
	expect(balanceOf(100, receipts, [PAID]).overpaid).toBe(100);
	expect(balanceOf(100, receipts, payments)).toMatchObject({ overpaid: 0, outstanding: 0 });
	receipts.push(attributed({ transactionId: 'T', date: DAY, amount: -100 }, receipts, payments));
	expect(balanceOf(100, receipts, payments)).toMatchObject({ overpaid: 0, received: 100 });
});
