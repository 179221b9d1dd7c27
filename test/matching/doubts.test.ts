import { useBooks } from '../statements/support';

const books = useBooks();
const INVOICES = [12, 602, 603, 604, 1500].map((number) => ({
	'Invoice No': `INV-${number}`,
	Customer: 'Dlamini',
	Amount: 2000,
}));

async function match(reference: string, amount: number, secondItems: object[] = INVOICES) {
	const { outputs } = await books.engine().run({
		node: 'nedbankBooks',
		typeVersion: 1,
		parameters: { resource: 'invoice', operation: 'match' },
		items: [{ date: '2027-03-02', amount, reference }],
		secondItems,
	});
	return outputs.flat();
}

test.each<[string, number, string]>([
	['CASH DEPOSIT 1500', 1500, 'To Review'],
	['TRANSFER FROM 602', 50000, 'To Review'],
	['RETURNED PAYMENT INV 604', 320, 'To Review'],
	['INV 602-604', 6000, 'To Review'],
	['INV 602 TO 604', 6000, 'To Review'],
	['PAID IN 12 PARTS', 100, 'Unmatched'],
	['12 Dlamini St rent', 900, 'To Review'],
	['Dlamini 602 Main Road', 900, 'To Review'],
	['602 Kerk Straat', 2000, 'To Review'],
	['Dlamini 12 boxes', 900, 'To Review'],
	['Dlamini 12', 900, 'Matched'],
	['INV 602 Main Road', 900, 'Matched'],
	['INV 1500', 1500, 'Matched'],
	['IN 602', 100, 'Matched'],
])('%s for R%d: %s', async (reference, amount, result) => {
	expect(await match(reference, amount)).toMatchObject([{ result }]);
});

test.each(['Due', 'Open Balance', 'Outstanding Amount', 'Bedrag Verskuldig', 'Still Owing'])(
	'%s is what is owed, and not the total beside it',
	async (heading) => {
		const found = await match('INV 602', 2000, [{ ...INVOICES[1], [heading]: 0 }]);
		expect(found).toMatchObject([{ reason: expect.stringContaining('second payment') }]);
	},
);

test('a due date is not what is owed', async () => {
	const found = await match('INV 602', 2000, [{ ...INVOICES[1], Due: '2027-03-31' }]);
	expect(found).toMatchObject([{ result: 'Matched', allocated: 2000 }]);
});

test.each([
	['Paid', 'To Review'],
	['VOIDED', 'To Review'],
	['Unpaid', 'Matched'],
	['Partly paid', 'Matched'],
])('a payment of an invoice with the status %s: %s', async (Status, result) => {
	expect(await match('INV 602', 2000, [{ ...INVOICES[1], Status }])).toMatchObject([{ result }]);
});
