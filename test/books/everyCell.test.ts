import { readFileSync } from 'node:fs';
import { partsOf, rowsXml, zipOf } from '../files/workbooks';
import { fileItem } from '../statements/support';
import { describeWithShared, sharedPath } from '../support/shared';
import { HEADINGS, KAROO, lines, usePaymentList, ZOE } from './support';

const read = usePaymentList();
const withColumns = (headings: string, karoo: string, zoe: string) =>
	lines(`${HEADINGS},${headings}`, `${KAROO},${karoo}`, `${ZOE},${zoe}`);

describeWithShared('the shared payment lists', () => {
	const fileOf = (name: string) => readFileSync(sharedPath('cases/books', name));
	const cases = JSON.parse(fileOf('expected.json').toString())
		.filter(({ operation }) => operation === 'paymentList.read')
		.flatMap((one) => [1, 1.1].map((typeVersion) => ({ ...one, typeVersion })));

	test.each<any>(cases)('$name, in version $typeVersion', async (one) => {
		const { file, parameters, expected, typeVersion } = one;
		const { items, refusal } = await read(fileOf(file), parameters.options, { typeVersion });
		if (expected.refusal) return expect(refusal).toMatch(new RegExp(expected.refusal));
		expect(items[0]).toMatchObject({
			...expected.first,
			count: expected.count,
			total: expected.total,
		});
		expect(items.at(-1)).toMatchObject(expected.last);
	});
});

describe.each([1, 1.1])('in version %s', (typeVersion) => {
	test.each([
		['Open Balance', '40.00', '25.50'],
		['Paid,Still Owing', '60.00,40.00', '0,25.50'],
		['Due Date,Status,Remaining', '2027-03-15,Open,40.00', '2027-03-15,Open,25.50'],
	])('what is owed is paid, under %s', async (...column) => {
		expect((await read(withColumns(...column), {}, { typeVersion })).amounts).toEqual([40, 25.5]);
	});

	test.each([
		[
			'Paid',
			'60.00',
			'',
			/"Paid" \(column F\) has "60.00" in row 2, which could change the amount/,
		],
		['Less credit', '', '5.00', /"Less credit" .* the amount/],
		['Balance', '40.00', '25.50', /"Amount" .* or "Balance" .* could be the amount/],
		['Cur.', 'ZAR', 'EUR', /Row 3: 'Cur.' is "EUR"\. Only rand/],
		['Billed in', 'R', 'US$', /"Billed in" .* the currency/],
		['', 'ZAR', 'usd', /Column F has "usd" in row 3/],
		['Exchange Rate', '1', '18.45', /"Exchange Rate" .* the currency/],
		['Dr/Cr', 'Cr', 'Dr', /"Dr\/Cr" .* the sign/],
		['Notes', 'Hay', 'Credit note', /"Notes" .* the sign/],
		['Bill Status', 'Open', 'Pending Approval', /Row 3: "Bill Status" is "Pending Approval"/],
		['Status', 'Approved', 'Awaiting Approval', /Row 3: "Status" is "Awaiting Approval"/],
		['Stage', 'Final', 'Draft', /"Stage" .* whether the row counts/],
	])('%j stops the list, until it is ignored', async (heading, karoo, zoe, words) => {
		const file = withColumns(heading, karoo, zoe);
		expect((await read(file, {}, { typeVersion })).refusal).toMatch(words);
		const ignored = await read(
			file,
			{ ignoreColumns: `Other, ${heading || 'F'}` },
			{ typeVersion },
		);
		expect(ignored.amounts).toEqual([100, 25.5]);
	});

	test.each([
		['VAT,Excl,Qty,Cost Centre Code', '13.04,86.96,3,100', '3.33,22.17,1,200'],
		['Description,Phone,Terms', 'Hay,0821234567,Credit', 'Jam,0111234567,Cash'],
		['State,Country,Currency', 'Gauteng,ZA,Rand', 'Limpopo,ZA,R'],
	])('%s do not', async (...columns) => {
		expect((await read(withColumns(...columns), {}, { typeVersion })).amounts).toEqual([100, 25.5]);
	});

	test.each(['% of total,,,,100%', 'Percentage of Total,,,,1'])('nor does %s', async (row) => {
		const file = lines(HEADINGS, KAROO, ZOE, 'Total,,,,125.50', row);
		expect((await read(file, {}, { typeVersion })).amounts).toEqual([100, 25.5]);
	});
});

test.each([
	['Budget', '90.00', '20.00'],
	['Status', 'Open', 'Awaiting GRN'],
	['Type', 'Invoice', 'Refund'],
])('%s, which may do no harm, stops only version 1.1', async (...column) => {
	const file = withColumns(...column);
	const saved = await read(file, {}, { typeVersion: 1 });
	expect(saved.amounts).toEqual([100, 25.5]);
	expect(saved.warnings).toMatch(new RegExp(column[0], 'i'));
	expect((await read(file)).refusal).toContain(column[0]);
});

test('a title that names another currency stops the list', async () => {
	expect((await read(lines('Creditors (in USD)', HEADINGS, KAROO))).refusal).toMatch(
		/Row 1 .*"USD"/,
	);
	expect((await read(lines('Bills due in all', HEADINGS, KAROO))).amounts).toEqual([100]);
});

test('reading stops after a hundred bad rows', async () => {
	const { refusal } = await read(lines(HEADINGS, 'a,b,c,1,x\n'.repeat(5000)));
	expect(refusal).toMatch(/and 80 more[^]*Row 101: [^]*stopped after these 100 rows/);
	expect(refusal).not.toContain('Row 102');
});

test.each([
	['1.001E+03,FNB,6.2000000001E+10,4.8000E+02', undefined],
	['1001,FNB,62000000001,4.8E+02', undefined],
	['1001,FNB,6.20000E+10,480', /lost digits/],
	['1001,FNB,62000000001,4.80E+02', /scientific notation/],
])('an exponent is read where it loses no digit: %s', async (cells, words) => {
	const { items, refusal } = await read(lines(HEADINGS, `Karoo,${cells}`));
	if (words) expect(refusal).toMatch(words);
	else expect(items).toMatchObject([{ uniqueReference: '1001/62000000001', amount: 480 }]);
});

test.each(['data', '_files.upload'])(
	"a file among the item's fields is found as %s",
	async (name) => {
		const items = [{ json: { _files: { upload: fileItem(lines(HEADINGS, KAROO)).binary!.data } } }];
		expect((await read(items, {}, { parameters: { binaryPropertyName: name } })).amounts).toEqual([
			100,
		]);
	},
);

describe('in a workbook', () => {
	const text = (words: string) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
	const number = (value: number, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
	const STRUCK_RUN = '<r><t>Zo</t></r><r><rPr><strike/></rPr><t>ë</t></r>';

	/** Karoo's row is plain. Zoë's has the cells given. */
	function parts({ name = text('Zoë'), invoice = text('77'), amount = number(480), ...more }) {
		const { format = '', note = '', below = '', after = '' } = more;
		const zoe = [name, invoice, text('FNB'), text('62000000002'), amount, note].join('');
		const above = rowsXml([`${HEADINGS},Note`.split(','), KAROO.split(',')]);
		const all = partsOf([{ xml: `${above}<row r="3">${zoe}</row>${below}` }]);
		return {
			...all,
			'xl/tab0.xml': all['xl/tab0.xml'].replace('</worksheet>', () => `${after}</worksheet>`),
			'xl/strings.xml': `<sst><si>${STRUCK_RUN}</si></sst>`,
			'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts>
				<cellXfs><xf/><xf numFmtId="164"/></cellXfs>
				<dxfs><dxf><font><b/></font></dxf><dxf><font><strike/></font></dxf></dxfs></styleSheet>`,
		};
	}
	const readWith = async (cells: object, options = {}, more = {}) =>
		await read(zipOf(parts(cells)), options, more);
	const rule = (area: string, attributes: string, formula: string) => ({
		note: text('done'),
		after: `<conditionalFormatting sqref="${area}"><cfRule ${attributes}><formula>${formula}</formula></cfRule></conditionalFormatting>`,
	});
	const STRIKES = 'type="expression" dxfId="1"';

	test.each([
		['rich text in the cell', { name: `<c t="inlineStr"><is>${STRUCK_RUN}</is></c>` }],
		['shared rich text', { name: '<c t="s"><v>0</v></c>' }],
		['a formula', rule('A2:E99', STRIKES, '$F2="Done"')],
		['a formula on whole columns', rule('A:E', STRIKES, 'AND($F1&lt;&gt;"",ISNUMBER($E1))')],
		['a search', rule('F2:F9', 'type="containsText" dxfId="1"', 'NOT(ISERROR(SEARCH("don",F2)))')],
		['a value', rule('E3', 'type="cellIs" operator="greaterThan" dxfId="1"', '400')],
		[
			'a newer kind of rule',
			{
				after:
					'<extLst><x14:conditionalFormatting><x14:cfRule type="expression"><xm:f>$E2=480</xm:f><x14:dxf><font><strike/></font></x14:dxf></x14:cfRule><xm:sqref>A2:E3</xm:sqref></x14:conditionalFormatting></extLst>',
			},
		],
	])('a row struck through by %s is not paid', async (_name, cells) => {
		expect((await readWith(cells)).refusal).toMatch(/in row 3 .*\nRow 3: it is struck through/);
		expect((await readWith(cells, { markedRows: 'leaveOut' })).amounts).toEqual([100]);
	});

	test('a rule that does not apply changes nothing, and one that is not understood is asked about', async () => {
		expect((await readWith(rule('A2:E9', STRIKES, '$F2="x"'))).amounts).toEqual([100, 480]);
		expect((await readWith(rule('A2:E9', 'type="expression" dxfId="0"', 'TRUE'))).amounts).toEqual([
			100, 480,
		]);
		const odd = rule('A2:E9', STRIKES, 'COUNTIF(Paid!A:A,$B2)');
		expect((await readWith(odd)).refusal).toMatch(/Row 2: a conditional format may strike it/);
		expect((await readWith(odd, { markedRows: 'include' })).amounts).toEqual([100, 480]);
	});

	test.each([
		['"INV"00000', 'INV00077'],
		['\\I\\N\\V\\-General', 'INV-77'],
		['"2027/"000', '2027/077'],
	])('the format %s gives the invoice %s', async (format, invoiceNumber) => {
		const cells = { format, invoice: number(77, 1) };
		expect((await readWith(cells)).items[1]).toMatchObject({ invoiceNumber });
		expect((await readWith(cells, {}, { typeVersion: 1 })).items[1]).toMatchObject({
			invoiceNumber,
			uniqueReference: '77/62000000002',
		});
	});

	test.each([
		['"$"#,##0.00', /not an amount in ZAR: "\$480.00"/],
		['[$€-407]\\ #,##0.00', /"€ 480.00"/],
		['#,##0 [$USD]', /"480 USD"/],
		['_($* #,##0.00_);_($* (#,##0.00);_($* "-"??_)', /"\$480.00"/],
		['#,##0.00" Cr";#,##0.00" Dr"', /"480.00 Cr", which could be owed by you or to you/],
		['0%', /"48000%"/],
		['_-[$R-1C09]* #,##0.00_-;\\-[$R-1C09]* #,##0.00_-', undefined],
		['"R"\\ #,##0;[Red]"R"\\ \\-#,##0', undefined],
		['# ##0.00 "ZAR"', undefined],
	])('an amount in the format %s', async (format, words) => {
		const { refusal, amounts } = await readWith({ format, amount: number(480, 1) });
		if (words) expect(refusal).toMatch(words);
		else expect(amounts).toEqual([100, 480]);
	});

	test.each([
		{ amount: '<c><f>400+80</f><v/></c>' },
		{ below: `<row>${text('Total')}<c r="E4"><f>SUM(E2:E3)</f></c></row>` },
		{ below: '<row><c><f>A3</f></c><c r="E4"><f>E3</f></c></row>' },
	])('a formula with no value stops the list: %#', async (cells) => {
		expect((await readWith(cells)).refusal).toMatch(/'Amount' is a formula whose value/);
	});

	test.each([
		[
			'a value beside inline text',
			{ amount: '<c t="inlineStr"><v>480</v><is><t>480</t></is></c>' },
		],
		['inline text beside a value', { amount: '<c><is><t>R480</t></is><v>480</v></c>' }],
		['a formula that gives empty text', { below: '<row><c t="str"><f>""</f><v></v></c></row>' }],
	])('%s is read', async (_name, cells) => {
		expect((await readWith(cells)).amounts).toEqual([100, 480]);
	});

	test('parts in UTF-16 are read, in either order of bytes', async () => {
		const wide = Object.entries(parts({})).map(([path, xml], at) => {
			const bytes = Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${xml}`, 'utf16le');
			return [path, at % 2 ? bytes : bytes.swap16()];
		});
		expect((await read(zipOf(Object.fromEntries(wide)))).items[1].payeeName).toBe('Zoë');
	});

	test('a stray value in the last column of every row is not counted as 16,384 cells', async () => {
		const rows = Array.from({ length: 400 }, (_, n) => ['Karoo', `A${n}`, 'FNB', '62000000001', 5]);
		const xml = rowsXml([HEADINGS.split(','), ...rows]).replaceAll(
			'</row>',
			'<c r="XFD1"><v>1</v></c></row>',
		);
		expect((await read(zipOf(partsOf([{ xml }])))).items[0].total).toBe(2000);
	});
});
