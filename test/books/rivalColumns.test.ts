import { fileItem, useBooks } from '../statements/support';

const books = useBooks();

async function read(file: string, options = {}) {
	const parameters = { resource: 'paymentList', operation: 'read', options };
	return await books.engine().run({ node: 'nedbankBooks', parameters, items: [fileItem(file)] });
}

const list = (headings: string, cells: string) =>
	`Supplier,Inv No,Bank,Acc No,${headings}\nKaroo,1001,FNB,62000000001,${cells}\n`;

test.each(['Payment', 'Pay Now', 'Due', 'Still Owing', 'Approved Amount', 'Net', 'Incl'])(
	'a balance beside %s is not paid without asking',
	async (heading) => {
		const file = list(`Balance,${heading}`, '10000.00,2500.00');
		expect((await read(file)).error.description).toMatch(/could be the amount/);
		expect((await read(file, { amountColumn: heading })).items).toMatchObject([{ amount: 2500 }]);
	},
);

test.each(['Account', 'Banking Account Number', 'Bank Details'])(
	"a ledger's code beside %s is not taken for the bank account",
	async (heading) => {
		const file = `Acc No,Supplier,Inv No,Bank,${heading},Amount\n100234,Karoo,1,FNB,62000000001,5\n`;
		expect((await read(file)).error.description).toMatch(/could be the account number/);
	},
);

test.each([
	list('Amount,Due Date,Payment Terms,Days Overdue,Due,Pay?', '100,20270331,30,4,31/03/2027,Y'),
	list('Amount,Payment,Account,Account Type,From Account', '100,100,KAR001,1,1009427726'),
	list('Bedrag (BTW ingesluit)', '100'),
	list('Amount', '100').replace('Supplier', '*ContactName'),
	list('Amount', '100\nPrepared by:,____,Approved by:,____,\nPrinted 31/03/2027,,,,Page 1 of 1'),
])('nothing is asked about %j', async (file) => {
	expect((await read(file)).items).toMatchObject([{ payeeName: 'Karoo', amount: 100 }]);
});
