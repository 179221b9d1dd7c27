import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { ageInvoices } from '../../nodes/NedbankBooks/actions/invoice/age.operation';
import { matchInvoices } from '../../nodes/NedbankBooks/actions/invoice/match.operation';
import { fieldsOf, type ListOperation } from '../../nodes/NedbankBooks/operation';
import { fieldIndex, ItemInput } from '../../nodes/shared/operation/input';
import { printCost, type Work } from './cost';

/* A process of its own, which runs Match or Age on so many invoices and prints what that cost. */

/** Gives how many of its rows came out as they should. */
type Items = INodeExecutionData[];

async function run(
	operation: ListOperation,
	inputs: Items[],
	parameters: IDataObject = {},
): Promise<Items[]> {
	const context = {
		getNode: () => ({ typeVersion: 1.1 }),
		getNodeParameter: (name: string) => parameters[name],
		helpers: { prepareBinaryData: (bytes: Buffer) => ({ data: bytes.toString('base64') }) },
	} as unknown as IExecuteFunctions;
	return await operation.run(
		inputs,
		new ItemInput(context, 0, fieldIndex(fieldsOf(operation)), () => undefined),
	);
}

function items(count: number, make: (n: number) => IDataObject): Items {
	return Array.from({ length: count }, (_, n) => ({ json: make(n) }));
}

const letters = (n: number): string =>
	n.toString(26).replace(/./g, (digit) => String.fromCharCode(65 + parseInt(digit, 26)));
const nameOf = (n: number): string => `Sam${letters(n)}o Trading`;
const amountOf = (n: number): number => (20_000 + 2 * ((n * n * 7919) % 999_983)) / 100;
const dayOf = (n: number): string => `2027-03-${String(1 + (n % 28)).padStart(2, '0')}`;

function invoices(count: number, each: number): Items {
	return items(count, (n) => ({
		invoice: `INV-${n + 100_000}`,
		customer: nameOf(Math.floor(n / each)),
		outstanding: amountOf(n),
		dueDate: dayOf(n),
	}));
}

/** By number, by name for one invoice, and by name for a sum that no invoices come to. */
function receipts(count: number, each: number): Items {
	return items(count, (n) => ({
		date: dayOf(n),
		transactionId: `T${n}`,
		reference: n % 3 === 0 ? `INV-${n + 100_000}` : nameOf(Math.floor(n / each)),
		amount: n % 3 === 2 ? 1234.57 : amountOf(n),
	}));
}

function linesIn(outputs: Items[]): number {
	return new Set(outputs.flat().map(({ json }) => json.transactionId)).size;
}

async function prepare(work: string, count: number): Promise<Work> {
	if (work === 'file') {
		const row = (n: number): string =>
			`INV-${n + 100_000},${nameOf(n % 5000)},${dayOf(n)},${amountOf(n)}\n`;
		const text = `Invoice No,Customer,Due Date,Amount Due\n${Array.from({ length: count }, (_, n) => row(n)).join('')}`;
		const file = [{ json: {}, binary: { data: { data: btoa(text), mimeType: 'text/csv' } } }];
		return async () => {
			const [, , unmatched] = await run(matchInvoices, [receipts(1, 1), file], {
				options: { includeUnpaid: true },
			});
			const [accounts] = await run(ageInvoices, [file]);
			return accounts.length === 5000 ? unmatched.length + 1 : 0;
		};
	}
	const each = work === 'oneCustomer' ? count : 10;
	const [open, paid] = [invoices(count, each), receipts(count, each)];
	if (work === 'age') return async () => (await run(ageInvoices, [open]))[0].length * each;
	const earlier =
		work === 'earlier' ? (await run(matchInvoices, [paid.slice(0, count / 2), open]))[0] : [];
	const parameters = {
		useEarlierMatches: true,
		options: { onAccount: 'oldestFirst', settlementDiscount: '2.5' },
	};
	return async () => linesIn(await run(matchInvoices, [paid, open, earlier], parameters));
}

const [name, count] = process.argv.slice(2);
void printCost(async () => await prepare(name, Number(count)));
