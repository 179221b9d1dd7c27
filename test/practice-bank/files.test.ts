import { startPracticeBank } from '../../practice-bank';

const FROM = '1009000675';
const line = (to, amount, text = `INV-${to.at(-1)}`) =>
	`${FROM},Sample Traders,${text},${to},,250655,A Supplier,${text},${amount},\r\n`;
const FILE = line('62000000001', '100.50') + line('62000000002', '20.00');

let bank;
beforeEach(async () => {
	bank = await startPracticeBank();
	bank.setTransactions(FROM, []);
	bank.setBalance(FROM, 100_000);
});
afterEach(async () => await bank.close());

const rowsOf = (csv) =>
	csv
		.split('\r\n')
		.slice(4, -1)
		.map((row) => row.replace(/^\d\d[A-Z][a-z]{2}\d{4},/, ''));

test('a file is imported on the home page, a payment is returned once, and the statement shows both', async () => {
	const post = async (path, body) => await fetch(bank.homeUrl + path, { method: 'POST', body });
	const form = new FormData();
	form.set('file', new Blob([`Headings\r\n${FILE}`]), 'payments.csv');
	form.set('skipRows', '1');
	form.set('debit', 'singly');
	expect(await (await post('home/import', form)).text()).toContain('R20.00 to 62000000002');
	const back = new URLSearchParams({ id: bank.ledger[1].id });
	expect((await post('home/return', back)).status).toBe(200);
	expect((await post('home/return', back)).status).toBe(404);
	const statement = await fetch(`${bank.homeUrl}home/statement?account=${FROM}`);
	expect(rowsOf(await statement.text())).toEqual([
		'BROUGHT FORWARD,,1000',
		'INV-1,-100.5,899.5,',
		'INV-2,-20,879.5,',
		'UNPAID INV-2,20,899.5,',
		'CARRIED FORWARD,,899.5,',
	]);
});

test('as one sum, the statement has one debit and the ledger each payment', () => {
	expect(bank.importFile(FILE, { debit: 'oneSum' })).toMatchObject([
		{ amount: 10_050 },
		{ amount: 2000 },
	]);
	expect(rowsOf(bank.statementCsv(FROM)).slice(1, -1)).toEqual([
		expect.stringMatching(/^BATCH PAYMENT \d+,-120.5,879.5,$/),
	]);
});

test.each([
	['a long text', line('62000000003', '1.00', 'x'.repeat(31)), 'Row 3: beneficiary statement'],
	['a special character', line('62000000003', '1.00', "'+1"), 'none of them special'],
	['another payer', line('62000000003', '1.00').replace(FROM, '1234567890'), 'this profile'],
	['too little money', line('62000000003', '900.00'), 'Insufficient funds'],
	['too many rows', line('62000000003', '0.01').repeat(1999), '1 to 2000 rows'],
])('a file with %s is refused whole', (_name, more, words) => {
	expect(() => bank.importFile(FILE + more)).toThrow(words);
	expect([bank.ledger, bank.balanceOf(FROM)]).toEqual([[], 100_000]);
});
