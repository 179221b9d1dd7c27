import { readBalances } from '../../nodes/shared/accounts/balances';
import { addDays, today } from '../../nodes/shared/values/day';
import { knownAfter, recognise } from '../../nodes/shared/values/movements';

test('a row that keeps its ID and amount, and gets its day and fuller words at once, is not new', () => {
	const row = { transactionId: 'T1', date: '2027-03-05', amount: 900, description: 'EFT' };
	const known = knownAfter([], recognise([], [row]));
	const isNew = (date: string) =>
		!recognise(known, [{ ...row, date, description: 'EFT KAROO' }], { from: '2027-03-01' })[0]
			.earlier;
	expect([isNew('2027-03-06'), isNew('2027-03-12')]).toEqual([false, true]);
});

test("a balance expected on a later day does not beat yesterday's", () => {
	const balance = (Type: string, Amount: string, days: number) => ({
		Type,
		Amount: { Amount, Currency: 'ZAR' },
		DateTime: `${addDays(today(), days)}T12:00:00+02:00`,
	});
	const balances = [balance('Expected', '9', 3), balance('ClosingBooked', '2', -1)];
	expect(readBalances(balances, 'A1', false).results[0].simple.amount).toBe(2);
});
