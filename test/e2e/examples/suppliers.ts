import type { Demo } from '../../../scripts/demo/examples';
import { submitForm } from '../../../scripts/demo/forms';
import { outputOf } from '../../../testkit/n8n/execution';
import {
	csvFile,
	csvText,
	FORMULAS,
	HEADINGS,
	sampleSheet,
	SCRIPT,
	spreadsheetOf,
	supplierRow,
	xlsxFile,
} from './sheets';

export function supplierRunTests(demo: () => Demo): void {
	const upload = async (sheet: File) => await submitForm(demo(), 'suppliers', [sheet]);
	const sheetOf = (...rows: unknown[][]) => csvFile(csvText([HEADINGS, ...rows]));
	const booked = (prefix: string) =>
		demo()
			.bank.ledger.filter(({ reference }) => reference.startsWith(prefix))
			.map(({ reference, to, amount }) => [reference, to, amount]);
	const pay = async (sheet: File) => {
		const approval = await upload(sheet);
		const { execution } = await approval.submit(['Pay', 'Thandi']);
		return {
			approval,
			execution,
			results: await spreadsheetOf(demo(), execution, 'Ready to Send'),
		};
	};

	test('the sample sheet is paid after approval, and its Excel copy pays nothing again', async () => {
		const approval = await upload(sampleSheet('suppliers.csv'));
		expect(approval.html).toContain('Approve 3 payments, R26\u00a0318.46 in all');
		expect(booked('SUP-204')).toEqual([]);
		await approval.submit(['Pay', 'Thandi']);

		const again = await pay(sampleSheet('suppliers.xlsx'));
		expect(again.approval.html).toContain('Approve 0 payments');
		expect(again.results.map((row) => row.Note)).toEqual(
			Array(3).fill(expect.stringContaining('not sent twice')),
		);
		expect(booked('SUP-204')).toEqual([
			['SUP-2041', '10012345678', 125_050],
			['SUP-2042', '62000000001', 2_500_000],
			['SUP-2043', '1000000001', 6796],
		]);
	});

	test('a run that is not approved pays nothing', async () => {
		const approval = await upload(sheetOf(supplierRow('NO-1', 10)));
		const { html } = await approval.submit(['Do not pay', 'Thandi']);
		expect(html).toContain('The run was not approved');
		expect(booked('NO-')).toEqual([]);
	});

	test('a closed account and an unclear amount stop the whole sheet, each named by its row', async () => {
		const { html } = await upload(sampleSheet('suppliers-to-mend.csv'));
		expect(html).toContain('Row 3: the bank does not confirm that the account is open');
		expect(html).toMatch(/Row 4: .*could mean 25000 or 25\.00/);
		expect(booked('SUP-205')).toEqual([]);
	});

	test('the results tell sent, not sent and unknown apart, and a second upload settles them', async () => {
		const match = (bodyIncludes: string) => ({ path: 'instant-eft', bodyIncludes });
		demo().bank.fault({ match: match('MIX-2'), status: 400, times: 99 });
		demo().bank.fault({ match: match('MIX-3'), drop: 'after', times: 99 });
		const sheet = sheetOf(...[1, 2, 3].map((n) => supplierRow(`MIX-${n}`, n)));
		const first = await pay(sheet).finally(() => demo().bank.clearFaults());
		expect(first.results.map((row) => [row.Reference, row.Outcome])).toEqual([
			['MIX-1', 'Sent'],
			['MIX-2', 'Not sent'],
			['MIX-3', 'Unknown'],
		]);
		expect(outputOf(first.execution, 'Ready to Send')[0].subject).toBe(
			'Supplier run: 1 sent, 1 not sent, 1 unknown',
		);

		const second = await pay(sheet);
		expect(second.results.map((row) => row.Outcome)).toEqual(['Sent', 'Sent', 'Sent']);
		expect(booked('MIX-').map(([reference]) => reference)).toEqual(['MIX-1', 'MIX-3', 'MIX-2']);
	});

	test('markup and formulas in a name stay text on the page and in the results', async () => {
		const names = [SCRIPT, '<a href=/x>Pay</a>', 'Sum {{ 6 * 7 }}', ...FORMULAS];
		const rows = names.map((name, index) => supplierRow(`TEXT-${index}`, 5, name));
		const { approval, results } = await pay(sheetOf(...rows));
		expect(approval.html).toContain('&lt;script&gt;alert(1)&lt;/script&gt;');
		expect(approval.html).toContain('&lt;a href=/x&gt;');
		expect(approval.html).toContain('{{ 6 * 7 }}');
		expect(results.map((row) => [row.Supplier, row.Amount])).toEqual(
			names.map((name) => [name, 5]),
		);
	});

	test.each<[string, (row: (amount: string) => unknown[]) => File]>([
		[
			'semicolons, a decimal comma and a byte-order mark',
			(row) => csvFile(`\ufeff${csvText([HEADINGS, [], row('R1\u00a0250,50')], ';')}`),
		],
		[
			"Excel's Unicode Text",
			(row) => csvFile(`\ufeff${csvText([HEADINGS, row('1250.50')], '\t')}`, 'utf16le'),
		],
		[
			'a workbook with its columns reversed and an empty second sheet',
			(row) => xlsxFile(demo(), [[[], HEADINGS.toReversed(), row('1250.5').reverse()], []]),
		],
	])('a sheet saved with %s pays the right amount', async (name, make) => {
		const reference = `SAVED-${name.length}`;
		const { results } = await pay(make((amount) => supplierRow(reference, amount)));
		expect(results).toMatchObject([{ Supplier: 'Zoë & Seun', Outcome: 'Sent' }]);
		expect(booked(reference)).toEqual([[reference, '10012345678', 125_050]]);
	});

	const good = supplierRow('STOP-1', 10);
	const withAmount = (amount: unknown) => [HEADINGS, good, supplierRow('STOP-2', amount)];
	const brokenRow = HEADINGS.map(() => ({ t: 'e', v: 0x17 }));
	test.each<[string, () => File, RegExp]>([
		['1.250', () => csvFile(csvText(withAmount('1.250'))), /Row 3: .*could mean 1250 or 1\.25/],
		['an amount cut by a comma', () => csvFile(csvText(withAmount('1250,50'))), /line 3/],
		['markup for an amount', () => csvFile(csvText(withAmount('<b>x'))), /Row 3: .*&lt;b&gt;x/],
		['a Windows code page', () => csvFile(csvText(withAmount(5)), 'latin1'), /CSV UTF-8/],
		['a title', () => csvFile(csvText([['March'], ...withAmount(5)])), /no title above/],
		['a reference twice', () => sheetOf(good, good), /Row 2: .*is also in row 3/],
		[
			'an amount that became a date',
			() => xlsxFile(demo(), [withAmount({ t: 'n', v: 46154, z: 'd-mmm' })]),
			/Row 3: Excel holds the Amount as a date/,
		],
		[
			'payments on a second sheet',
			() => xlsxFile(demo(), [withAmount(5), withAmount(6)]),
			/has 2 sheets/,
		],
		[
			'a hidden row',
			() => xlsxFile(demo(), [withAmount(5)], { '!rows': [{}, {}, { hidden: true }] }),
			/Row 3 is hidden/,
		],
		[
			'a row of #REF!',
			() => xlsxFile(demo(), [[HEADINGS, good, brokenRow]]),
			/Row 3: nothing readable/,
		],
	])('a sheet with %s stops with the cause named', async (_name, make, cause) => {
		const { html, execution } = await upload(make());
		expect(execution.data.resultData.lastNodeExecuted).toBe('Say What to Mend');
		expect(html).toMatch(cause);
		expect(booked('STOP-')).toEqual([]);
	});
}
