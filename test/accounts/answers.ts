import type { Fixture } from '../../testkit/fixture';

/* Rows in the bank's shape, for answers that the practice bank would not give by itself. */

export function money(rand: number) {
	return {
		Amount: { Amount: Math.abs(rand).toFixed(2), Currency: 'ZAR' },
		CreditDebitIndicator: rand < 0 ? 'Debit' : 'Credit',
	};
}

export function row(id: string, day: string, rand: number, words: string, more = {}) {
	return {
		TransactionId: id,
		BookingDateTime: `${day}T00:00:00+02:00`,
		...money(rand),
		TransactionInformation: words,
		Status: 'Booked',
		...more,
	};
}

/** The bank's next answers to a read, in order. */
export function answer({ bank }: Fixture, ...bodies: unknown[]): void {
	for (const body of bodies) bank.fault({ match: { path: /^(?!\/nboauth)/ }, body });
}

export function list(rows: unknown, envelope = {}) {
	return { Data: { Transaction: rows }, ...envelope };
}
