import { fileItem, hintsOf, sample, useBooks } from '../statements/support';

const books = useBooks();
const PAYMENT = { date: '2027-03-02', amount: 100.1, reference: 'inv 7', transactionId: 'T1' };

async function match(items: object[], secondItems: object[], parameters = {}, typeVersion = 1.1) {
	return await books.engine().run({
		node: 'nedbankBooks',
		typeVersion,
		parameters: { resource: 'invoice', operation: 'match', ...parameters },
		items,
		secondItems,
	});
}

test('the sample statement against the sample invoices, from their files', async () => {
	const { items } = await books.read(sample('current-account.csv'));
	const { outputs } = await match(items, [fileItem(sample('open-invoices.csv'))], {
		options: { includeUnpaid: true },
	});
	const [matched, toReview, unmatched] = outputs;
	expect(matched.map((one) => [one.invoiceNumber, one.allocated, one.outstanding])).toEqual([
		['INV-0602', 4600, 0],
		['INV-0603', 1500, 1375],
		['INV-0604', 1495.5, 0],
		['INV-0605', 2300, 0],
	]);
	expect(toReview).toMatchObject([
		{ candidates: ['INV-0606'], allocated: 0, reason: expect.stringContaining('Only the amount') },
		{ candidates: ['INV-0602'], reason: expect.stringContaining('second payment') },
		{ candidates: ['INV-0607'], reason: expect.stringContaining('not booked') },
	]);
	expect(unmatched.map((one) => one.invoiceNumber ?? one.amount)).toEqual([
		-50,
		-50,
		-1870.25,
		-116.7,
		'INV-0606',
		'INV-0607',
		'INV-0608',
	]);
});

test('a match of version 1 has the keys that it had, and is linked to its transaction and invoice', async () => {
	const invoices = [
		{ No: 6, Owing: 5 },
		{ No: 7, Owing: 'R100,60', Contact: { Name: 'Zoë' } },
	];
	const names = {
		invoiceNumberField: 'no',
		invoiceAmountField: 'Owing',
		customerField: 'Contact.Name',
	};
	const { output } = await match(
		[PAYMENT],
		invoices,
		{ ...names, options: { tolerance: '0.50' } },
		1,
	);
	expect(output).toEqual([
		{
			json: {
				result: 'Matched',
				invoiceNumber: '7',
				customer: 'Zoë',
				allocated: 100.1,
				outstanding: 0,
				writtenOff: 0.5,
				overpaid: 0,
				reason: 'It names 7 and pays it. It is R0.50 short, which is within the tolerance.',
				date: '2027-03-02',
				amount: 100.1,
				currency: 'ZAR',
				reference: 'inv 7',
				transactionId: 'T1',
			},
			pairedItem: [{ item: 0 }, { item: 1, input: 1 }],
		},
	]);
});

test('an invoice sheet may have a title, semicolons, a total and a note', async () => {
	const sheet =
		'Debiteure Maart\n\nKliënt;Faktuur Nr;Bedrag\nZoë;INV-7;100,10\nTotaal;;100,10\n;Vra vir Piet hieroor;';
	const { items, hints } = await match([PAYMENT], [fileItem(Buffer.from(sheet, 'latin1'))]);
	expect([items, hints]).toMatchObject([[{ customer: 'Zoë', allocated: 100.1 }], []]);
});

test('with no invoices, every payment is unmatched and a hint says why', async () => {
	const result = await match([PAYMENT], []);
	expect(result.outputs.map((items) => items.length)).toEqual([0, 0, 1]);
	expect(hintsOf(result)).toEqual([expect.stringContaining('No invoices came in')]);
});

test.each([
	[{ invoice: 'A1', amount: '1,250' }, {}, /amount of invoice "A1" \(item 0\) .* could mean/],
	[{ invoice: 'A1', amount: 5, total: 6 }, {}, /"amount" or "total" .*'Invoice Amount Field'/],
	[{ invoice: 'A1', amount: 5 }, { customerField: 'Who' }, /"Who", as 'Customer Field' says/],
	[{ invoice: 'A1', amount: 5 }, { options: { tolerance: '-1' } }, /'Tolerance' cannot be less/],
	[fileItem('Invoice,Amount\nA1,five'), {}, /amount of invoice "A1" \(row 2\)/],
])('%j with %j is refused', async (invoice, parameters, message) => {
	const { error } = await match([PAYMENT], [invoice], parameters);
	expect(`${error?.message} ${error?.description}`).toMatch(message);
});
