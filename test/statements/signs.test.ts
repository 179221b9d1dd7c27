import { useBooks } from './support';

const books = useBooks();

test.each([
	'Date,Description,Debit,Credit\n2027-03-01,A,100.00,\n2027-03-02,REVERSAL,-100.00,\n',
	'Date,Description,Type,Amount\n2027-03-01,A,Credit,50.00\n2027-03-02,INV 602,Debit,100.00\n',
])('a row whose direction is in doubt is named: %j', async (file) => {
	expect((await books.read(file)).error.message).toMatch(/row 3 is money in or money out/);
});

test('a minus under Credit is money out', async () => {
	const file = 'Date,Description,Debit,Credit\n2027-03-01,A,-5.00,\n2027-03-02,UNPAID,,-100.00\n';
	expect((await books.read(file)).items).toMatchObject([{ amount: -5 }, { amount: -100 }]);
});
