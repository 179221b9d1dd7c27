import { execFileSync, spawnSync } from 'node:child_process';
import { readTabs } from '../../nodes/shared/files/read';
import { writeXlsx } from '../../nodes/shared/files/writeXlsx';

const PYTHON = '/usr/bin/python3';
const isThere = spawnSync(PYTHON, ['-c', 'import openpyxl']).status === 0;
const isRequired = process.env.REQUIRE_SHARED === '1' || Boolean(process.env.CI);
const testWithOpenpyxl = isThere || isRequired ? test : test.skip;

const python = (script: string, input?: Buffer) =>
	execFileSync(PYTHON, ['-c', `import io, sys, json, datetime, openpyxl\n${script}`], { input });

testWithOpenpyxl('openpyxl reads our workbook, with its values and formats', () => {
	const columns = [
		{ heading: 'Date', format: 'date' as const },
		{ heading: 'Description', width: 40 },
		{ heading: 'Amount', format: 'money' as const },
	];
	const rows = [
		['2027-03-01', '=SUM(A1) <b> & Zoë\x07', -1250.5],
		[null, '0012345678', 0.3],
	];
	const name = 'Current: 1009/000675 and a name that is too long';
	const workbook = writeXlsx([
		{ name, columns, rows, totals: [['Total', null, -1250.2]] },
		{ name, columns, rows: [] },
	]);
	const script = `
book = openpyxl.load_workbook(io.BytesIO(sys.stdin.buffer.read()))
tab = book.worksheets[0]
print(json.dumps(dict(names=book.sheetnames, values=list(tab.values), types=[c.data_type for c in tab[2]],
  bold=[c.font.b for c in tab['C']], money=tab['C2'].number_format, width=tab.column_dimensions['B'].width), default=str))`;
	expect(JSON.parse(python(script, workbook).toString())).toEqual({
		names: ['Current  1009 000675 and a name', 'Current  1009 000675 and  (2)'],
		values: [
			['Date', 'Description', 'Amount'],
			['2027-03-01 00:00:00', '=SUM(A1) <b> & Zoë', -1250.5],
			[null, '0012345678', 0.3],
			['Total', null, -1250.2],
		],
		types: ['d', 's', 'n'],
		bold: [true, false, false, true],
		money: expect.stringContaining('#,##0.00'),
		width: 40,
	});
});

testWithOpenpyxl.each([
	['an ordinary zip', ''],
	['Zip64', 'import zipfile; zipfile.ZIP64_LIMIT = 0'],
])("we read openpyxl's workbook, packed as %s", (_name, setUp) => {
	const script = `${setUp}
book = openpyxl.Workbook()
book.active.append(['Zoë', 1250.5, datetime.date(2027, 3, 1), 51001])
book.active['D1'].number_format = '000000'
book.create_sheet('Old').sheet_state = 'hidden'
file = io.BytesIO()
book.save(file)
sys.stdout.buffer.write(file.getvalue())`;
	expect(readTabs(python(script))).toEqual([
		{ name: 'Sheet', rows: [{ number: 1, cells: ['Zoë', 1250.5, '2027-03-01', '051001'] }] },
		{ name: 'Old', rows: [], hidden: true },
	]);
});

testWithOpenpyxl('a row that openpyxl struck through is marked so', () => {
	const workbook = python(`
book = openpyxl.Workbook()
for name in ['Plain', 'Struck', 'Bold']: book.active.append([name, 1])
book.active['B2'].font = openpyxl.styles.Font(strike=True)
book.active['B3'].font = openpyxl.styles.Font(bold=True, strike=False)
file = io.BytesIO()
book.save(file)
sys.stdout.buffer.write(file.getvalue())`);
	expect(readTabs(workbook)[0].rows.map(({ struck }) => struck)).toEqual([
		undefined,
		true,
		undefined,
	]);
});
