import type { IBinaryData, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { closeMonth } from '../../nodes/NedbankBooks/actions/month/close.operation';
import { reviewMonth } from '../../nodes/NedbankBooks/actions/month/review.operation';
import { itemsOf, Steps } from '../../nodes/NedbankBooks/actions/month/Steps';
import { combineReports } from '../../nodes/NedbankBooks/actions/report/combine.operation';
import { summarizeStatement } from '../../nodes/NedbankBooks/actions/report/summarize.operation';
import type { ListOperation } from '../../nodes/NedbankBooks/operation';
import { printCost, type Work } from './cost';

/* A process of its own, which runs one operation on so many rows and prints what that cost. */

/** Gives the number of rows that it dealt with. */

async function run(
	operation: ListOperation,
	...inputs: INodeExecutionData[][]
): Promise<INodeExecutionData[][]> {
	return await new Steps({} as IExecuteFunctions).run(operation, inputs);
}

function list<T>(count: number, make: (n: number) => T): T[] {
	return Array.from({ length: count }, (_, n) => make(n));
}

const dayOf = (n: number): string => `2027-03-${String(1 + (n % 28)).padStart(2, '0')}`;
const nameOf = (n: number): string =>
	String(n + 1000).replace(/\d/g, (digit) => `${'BDFGHKLMNP'[+digit]}A`);

/** Each takes R1 out, so that money out counts them. */
function lines(count: number, accountId = '1009427726'): INodeExecutionData[] {
	return itemsOf(
		list(count, (n) => {
			const date = dayOf(Math.floor((n * 28) / count));
			return {
				date,
				amount: -1,
				balance: -n - 1,
				description: nameOf(n),
				account: `${n % 50}`,
				accountId,
			};
		}),
	);
}

function csv(headings: string, rows: string[]): IBinaryData {
	return {
		data: Buffer.from([headings, ...rows].join('\n')).toString('base64'),
		mimeType: 'text/csv',
	};
}

/** Half of the lines are receipts, of which one in eight needs a person. Each customer has ten invoices. */
function uploads(count: number): INodeExecutionData[] {
	const receipt = (n: number): string => `${n % 8 ? `INV-${n + 100_000}` : 'DEPOSIT'},${n + 100}`;
	const both = (n: number): string =>
		`${dayOf(n)},${receipt(n)}\n${dayOf(n)},SHOP ${nameOf(n % 100)},-${n + 1}`;
	const invoice = (n: number): string =>
		`INV-${n + 100_000},${nameOf(Math.floor(n / 10))} Traders,2027-03-20,${n + 100}`;
	const binary = {
		Statements: csv('Date,Description,Amount', list(count / 2, both)),
		Invoices: csv('Invoice No,Customer,Due Date,Amount Due', list(count / 2, invoice)),
	};
	return [{ json: {}, binary }];
}

function linesOfReport([[{ json }]]: INodeExecutionData[][]): number {
	return Number(/Total.*\n.*out -R([\d\s]+)\./.exec(String(json.text))?.[1].replace(/\s/g, ''));
}

async function prepare(name: string, count: number): Promise<Work> {
	if (name === 'summarize') {
		const items = lines(count);
		return async () => linesOfReport(await run(summarizeStatement, items));
	}
	if (name === 'combine') {
		const reports: INodeExecutionData[] = [];
		for (let n = 1; n <= count; n++)
			reports.push({ json: (await run(summarizeStatement, lines(1, `${n}`)))[0][0].json });
		return async () => linesOfReport(await run(combineReports, reports));
	}
	const files = uploads(count);
	if (name === 'review')
		return async () => Number((await run(reviewMonth, files, []))[0][0].json.lines);
	const [, month] = await run(reviewMonth, files, []);
	return async () => Number((await run(closeMonth, [{ json: {} }], month))[2][0].json.lines);
}

const [name, count] = process.argv.slice(2);
void printCost(async () => await prepare(name, Number(count)));
