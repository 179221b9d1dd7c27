import { createRequire } from 'node:module';
import type { Demo } from '../../../scripts/demo/examples';
import { type Execution, itemsOf } from '../../../testkit/n8n/execution';

export const HEADINGS = [
	'Reference',
	'Supplier',
	'Bank',
	'Account Number',
	'Account Holder',
	'ID Number',
	'Amount',
];

export const SCRIPT = '<script>alert(1)</script>';
export const FORMULAS = ['=SUM(A1:A9)', '+1+1', '-2+3', '@SUM(1)'];

/** A row for the holder whom the practice bank verifies. */
export function supplierRow(
	reference: string,
	amount: unknown,
	supplier = 'Zoë & Seun',
): unknown[] {
	return [reference, supplier, '051001', '10012345678', 'Example', '9912319999188', amount];
}

export function csvText(rows: unknown[][], separator = ','): string {
	return rows.map((row) => `${row.join(separator)}\r\n`).join('');
}

export function csvFile(text: string, encoding: BufferEncoding = 'utf8'): File {
	return new File([Buffer.from(text, encoding)], 'sheet.csv');
}

/** The spreadsheet library that n8n brings along. */
function library({ n8n }: Demo) {
	return createRequire(n8n.install.bin)('@e965/xlsx');
}

/** The rows of the spreadsheet that a step gave, each cell in its stored type. Throws at a formula. */
export async function spreadsheetOf(
	demo: Demo,
	execution: Execution,
	step: string,
): Promise<Array<Record<string, unknown>>> {
	const { read, utils } = library(demo);
	const bytes = await demo.n8n.api.binaryData(itemsOf(execution, step)[0].binary!.spreadsheet);
	const book = read(bytes);
	const sheet = book.Sheets[book.SheetNames[0]];
	const formula = Object.keys(sheet).find((address) => sheet[address].f);
	if (formula) throw new Error(`Cell ${formula} is a formula`);
	return utils.sheet_to_json(sheet);
}
