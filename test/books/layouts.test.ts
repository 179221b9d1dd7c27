import { partsOf, rowsXml, zipOf } from '../files/workbooks';
import { fileItem, useBooks } from '../statements/support';

const books = useBooks();

async function read(file: string | Buffer, options = {}) {
	const parameters = { resource: 'paymentList', operation: 'read', options };
	return await books.engine().run({ node: 'nedbankBooks', parameters, items: [fileItem(file)] });
}

const HEADINGS = 'Supplier,Inv No,Bank,Acc No,Amount';
const KAROO = 'Karoo,1001,FNB,62000000001,100.00';
const ZOE = 'Zoë,77,Standard Bank,0012345678,25.50';
const BOTH = [
	{ payeeName: 'Karoo', uniqueReference: '1001/62000000001', amount: 100 },
	{ payeeName: 'Zoë', uniqueReference: '77/12345678', amount: 25.5 },
];
const lines = (...rows: string[]) => rows.join('\n');

describe('a row that is marked not to be paid', () => {
	test.each([
		['Paid?', '', 'yes'],
		['Paid', 'No', '2027-03-01'],
		['Date Paid', '', '1 Mar'],
		['On Hold', 'N', 'waiting for credit note'],
		['Approved', 'Y', ''],
		['Pay?', '', 'no'],
		['Status', 'Unpaid', 'PAID'],
		['Status', 'Due', 'On hold'],
		['Payment Status', 'Partly paid', 'Disputed'],
	])('under %s, beside "%s", as "%s"', async (heading, due, marked) => {
		const file = lines(`${HEADINGS},${heading}`, `${KAROO},${due}`, `${ZOE},${marked}`);
		expect((await read(file)).error.description).toMatch(
			/^Row 3: .*'Rows Marked Paid or On Hold'\.$/,
		);
		const { items, hints } = await read(file, { markedRows: 'leaveOut' });
		expect(items).toMatchObject([BOTH[0]]);
		expect(JSON.stringify(hints)).toContain('marked not to be paid: row 3');
		expect((await read(file, { markedRows: 'include' })).items).toMatchObject(BOTH);
	});

	test.each([
		['100.00', undefined],
		['125.50', undefined],
		['125.51', expect.stringContaining('Row 4: the total')],
	])('may or may not be in the total: %s', async (total, refusal) => {
		const file = lines(`${HEADINGS},Paid`, `${KAROO},`, `${ZOE},yes`, `Total,,,,${total},`);
		expect((await read(file, { markedRows: 'leaveOut' })).error?.description).toEqual(refusal);
	});

	test.each([
		['Paid', 'No'],
		['Betaal', 'Ja'],
		['Status', 'Awaiting payment'],
	])('is not what %s "%s" says, which the approver is shown', async (heading, cell) => {
		const { items } = await read(lines(`${HEADINGS},${heading}`, `${KAROO},${cell}`, ZOE));
		expect(items).toMatchObject(BOTH);
		expect(items[0].summaryHtml).toContain(cell);
	});
});

test.each([
	['Supplier,Invoice,Bank,Account,Amount', 'Name,Number,Name,Number,Due'],
	['Supplier,Inv No,Bank details,,Amount', ',,Bank,Account No,'],
	['Creditors for March', HEADINGS],
])('headings on the rows %s and %s', async (upper, lower) => {
	const { items } = await read(lines(upper, lower, KAROO, ZOE));
	expect(items).toMatchObject(BOTH.map((one, at) => ({ ...one, row: at + 3 })));
});

test('a first payment with no figures is not taken for more headings', async () => {
	const { error } = await read(lines(HEADINGS, 'Karoo,ABC,FNB,,', ZOE));
	expect(error.description).toMatch(/Row 2: 'Amount' is empty/);
});

describe('merged cells', () => {
	function merged(second: string, ...ranges: string[]) {
		const parts = partsOf([
			{ xml: rowsXml([HEADINGS, KAROO, second].map((row) => row.split(','))) },
		]);
		const cells = ranges.map((range) => `<mergeCell ref="${range}"/>`).join('');
		parts['xl/tab0.xml'] = parts['xl/tab0.xml'].replace(
			'</worksheet>',
			`<mergeCells>${cells}</mergeCells></worksheet>`,
		);
		return zipOf(parts);
	}

	test("a supplier's details count for each invoice that they span", async () => {
		const { items } = await read(merged(',1002,,,7.00', 'A2:A3', 'C2:C3', 'D2:D3'));
		expect(items).toMatchObject([
			BOTH[0],
			{ payeeName: 'Karoo', uniqueReference: '1002/62000000001', amount: 7 },
		]);
	});

	test('an amount is not paid for each, and an account that is only empty is not guessed', async () => {
		const amount = await read(merged('Karoo,1002,FNB,62000000001,', 'E2:E3'));
		expect(amount.error.description).toMatch(/^Row 3: 'Amount' is empty/);
		const account = await read(merged(',1002,,,7.00', 'A2:A3', 'C2:C3'));
		expect(account.error.description).toMatch(/^Row 3: 'Acc No' is empty/);
	});
});

test.each([
	['Total due:,125.50', undefined],
	['Total budget,9000.00', undefined],
	['Total,2 suppliers', undefined],
	['Total due:,125.00', expect.stringContaining('Row 1: the total')],
	['Grand total R1 250.00', expect.stringContaining('Row 1: the total')],
	['Total,,,,99', expect.stringContaining('Row 1: the total')],
])('above the headings, %s', async (title, refusal) => {
	expect((await read(lines(title, HEADINGS, KAROO, ZOE))).error?.description).toEqual(refusal);
});

test('Reference beside a document number is asked about', async () => {
	const file = lines('Supplier,Document No,Bank,Acc No,Amount,Reference', `${KAROO},CUST42`);
	expect((await read(file)).error.description).toMatch(/could be the invoice number/);
	expect((await read(file, { invoiceNumberColumn: 'B' })).items).toMatchObject([BOTH[0]]);
});
