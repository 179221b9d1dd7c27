import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { matchInvoices } from '../../nodes/NedbankBooks/actions/invoice/match.operation';
import { exportStatement } from '../../nodes/NedbankBooks/actions/statement/export.operation';
import { readStatementFile } from '../../nodes/NedbankBooks/actions/statement/read.operation';
import { fieldsOf, type BooksOperation } from '../../nodes/NedbankBooks/operation';
import { fieldIndex, ItemInput } from '../../nodes/shared/operation/input';

/* A process of its own, which runs one operation on so many rows and prints what that cost. */

type Work = () => Promise<number>;

function inputFor(operation: BooksOperation, parameters: IDataObject = {}): ItemInput {
	const context = {
		getNode: () => ({ typeVersion: 1.1 }),
		getNodeParameter: (name: string) => parameters[name],
		helpers: { prepareBinaryData: (bytes: Buffer) => ({ data: bytes.toString('base64') }) },
	} as unknown as IExecuteFunctions;
	return new ItemInput(context, 0, fieldIndex(fieldsOf(operation)), () => undefined);
}

function list<T>(count: number, make: (n: number) => T): T[] {
	return Array.from({ length: count }, (_, n) => make(n));
}

const dayOf = (n: number): string => String(1 + (n % 28)).padStart(2, '0');
/** Half of the amounts are alike, which is the hard case for finding candidates. */
const amountOf = (n: number): number => (n % 2 ? 500 : (10_000 + n) / 100);

function transactions(count: number): INodeExecutionData[] {
	return list(count, (n) => {
		const typed = [
			`INV-${n + 100_000}`,
			`${n + 100_000} Sample`,
			'CASH DEPOSIT',
			`inv${n + 100_000}`,
		];
		const reference = typed[n % 4];
		const texts = { reference, description: `ABSA BANK ${reference}`, currency: 'ZAR' };
		return { json: { ...texts, date: `2027-03-${dayOf(n)}`, amount: amountOf(n), balance: n } };
	});
}

function reading(text: string): Work {
	const bytes = Buffer.from(text);
	return async () => (await readStatementFile.read(bytes, inputFor(readStatementFile))).length;
}

function exporting(format: string, count: number): Work {
	const items = transactions(count);
	return async () => {
		const [files] = await exportStatement.run([items], inputFor(exportStatement, { format }));
		return files.reduce((total, { json }) => total + Number(json.count), 0);
	};
}

function matching(count: number): Work {
	const invoices = list(count, (n) => ({
		json: { invoice: `INV-${n + 100_000}`, amount: amountOf(n), customer: `Sample ${n % 500}` },
	}));
	const inputs = [transactions(count), invoices];
	return async () => (await matchInvoices.run(inputs, inputFor(matchInvoices))).flat().length;
}

function prepare(operation: string, format: string, count: number): Work {
	if (operation === 'match') return matching(count);
	if (operation === 'export') return exporting(format, count);
	if (format === 'csv')
		return reading(list(count, (n) => `${dayOf(n)}Mar2027,INV-${n},1,${n},\r\n`).join(''));
	const row = (n: number): string =>
		`<STMTTRN><TRNTYPE>OTHER<DTPOSTED>202703${dayOf(n)}<TRNAMT>1.00<FITID>${n}<NAME>INV-${n}</STMTTRN>\r\n`;
	return reading(
		`<OFX><STMTRS><BANKTRANLIST>${list(count, row).join('')}</BANKTRANLIST></STMTRS></OFX>`,
	);
}

/** The first run sets the peak and warms the code up, and the second is timed. */
async function main([operation, format, count]: string[]): Promise<void> {
	const before = process.memoryUsage.rss() / 1024;
	const work = prepare(operation, format, Number(count));
	await work();
	const megabytes = (process.resourceUsage().maxRSS - before) / 1000;
	const start = performance.now();
	const good = await work();
	console.log(JSON.stringify({ good, megabytes, seconds: (performance.now() - start) / 1000 }));
}

void main(process.argv.slice(2));
