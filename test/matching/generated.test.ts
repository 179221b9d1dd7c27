import { matchPayments } from '../../nodes/NedbankBooks/actions/invoice/matching';
import { generate } from './generated';

const SEEDS = Array.from({ length: 12 }, (_, seed) => seed);

test.each(SEEDS)('generated payments, seed %i: none is wrong, and 90%% are found', (seed) => {
	const { invoices, payments } = generate(seed, 300);
	const owedBefore = invoices.map(({ owed }) => owed);
	const { matched, toReview, unmatched } = matchPayments(payments, invoices, { byCustomer: false });
	const matchesOf = (index: number) => matched.filter(({ payment }) => payment.index === index);

	const wrong = matched.filter(({ payment, invoice }) => {
		const { namesIt, paysFor } = payments[payment.index];
		return !namesIt || !paysFor.includes(invoice.number);
	});
	expect(wrong.map(({ payment, reason }) => [payment.texts, reason])).toEqual([]);

	const naming = payments.filter(({ namesIt }) => namesIt);
	const found = naming.filter(({ index, paysFor }) => matchesOf(index).length === paysFor.length);
	expect(naming.length).toBeGreaterThan(200);
	expect(found.length / naming.length).toBeGreaterThanOrEqual(0.9);

	const setAside = [...toReview, ...unmatched].map(({ payment }) => payment.index);
	for (const { index, cents } of payments) {
		const shares = matchesOf(index).map(({ allocated, overpaid }) => allocated + overpaid);
		if (setAside.includes(index)) expect(shares).toEqual([]);
		else expect(shares.reduce((total, share) => total + share, 0)).toBe(cents);
	}
	for (const { index, owed } of invoices) {
		const shares = matched.filter(({ invoice }) => invoice.index === index);
		expect(shares.reduce((total, one) => total + one.allocated, owed)).toBe(owedBefore[index]);
	}
});

test.each(SEEDS.slice(0, 6))('by customer too, seed %i: none is wrong', (seed) => {
	const { invoices, payments } = generate(seed, 300);
	const { matched } = matchPayments(payments, invoices);
	const wrong = matched.filter(
		({ payment, invoice }) => !payments[payment.index].paysFor.includes(invoice.number),
	);
	expect(wrong.map(({ payment, reason }) => [payment.texts, reason])).toEqual([]);
	expect(matched.length).toBeGreaterThan(200);
});
