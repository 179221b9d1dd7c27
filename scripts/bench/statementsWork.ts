import { readFileSync } from 'node:fs';
import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { codeStatement } from '../../nodes/NedbankBooks/actions/statement/code.operation';
import { exportStatement } from '../../nodes/NedbankBooks/actions/statement/export.operation';
import { readStatementFile } from '../../nodes/NedbankBooks/actions/statement/read.operation';
import { reconcileStatement } from '../../nodes/NedbankBooks/actions/statement/reconcile.operation';
import { fieldsOf, type BooksOperation } from '../../nodes/NedbankBooks/operation';
import { fieldIndex, ItemInput } from '../../nodes/shared/operation/input';
import { printCost, type Work } from './cost';
import { dayOf, list, nameOf } from './statementFiles';

/* A process of its own, which runs one operation on so many rows and prints what that cost. */

function inputFor(operation: BooksOperation, parameters: IDataObject = {}): ItemInput {
	const context = {
		getNode: () => ({ typeVersion: 1.1 }),
		getNodeParameter: (name: string) => parameters[name],
		helpers: { prepareBinaryData: (bytes: Buffer) => ({ data: bytes.toString('base64') }) },
	} as unknown as IExecuteFunctions;
	return new ItemInput(context, 0, fieldIndex(fieldsOf(operation)), () => undefined);
}

/** Half of the amounts are alike, which is the hard case for pairing lines. */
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
		return {
			json: { ...texts, date: dayOf(n, count), amount: amountOf(n), balance: n, accountId: '1' },
		};
	});
}

function exporting(format: string, count: number): Work {
	const items = transactions(count);
	return async () => {
		const [files] = await exportStatement.run([items], inputFor(exportStatement, { format }));
		return files.reduce((total, { json }) => total + Number(json.count), 0);
	};
}

/** Lines of as many shops as a tenth of their number, with balances that follow on. */
function spending(count: number): Array<{ json: IDataObject }> {
	let balance = 0;
	return list(count, (n) => {
		const description = `${nameOf(n % (count / 10))} 518103XXXXXX${1000 + (n % 7)} REF ${n + 100}`;
		balance -= Math.round(amountOf(n) * 100);
		const figures = { amount: -amountOf(n), balance: balance / 100 };
		return { json: { date: dayOf(n, count), description, ...figures, accountId: '1' } };
	});
}

/** Half of the shops have a rule, and all have earlier lines. */
function coding(count: number): Work {
	const items = spending(count);
	const rules = list(count / 20, (n) => ({ json: { contains: nameOf(n), account: 'Stock' } }));
	const past = items.map(({ json }) => ({ json: { ...json, account: 'Stock' } }));
	const inputs = [items, [...rules, ...past]];
	return async () => (await codeStatement.run(inputs, inputFor(codeStatement)))[0].length;
}

/** A tenth of the cash book has a wrong amount, and a third has no text to go by. */
function reconciling(count: number): Work {
	const items = spending(count);
	const book = items.map(({ json: { date, description, amount } }, n) => ({
		json: {
			date,
			description: n % 3 ? description : 'Payment',
			amount: n % 10 ? amount : Number(amount) - 1e6,
		},
	}));
	return async () => {
		const [[{ json }]] = await reconcileStatement.run([items, book], inputFor(reconcileStatement));
		return Number(json.matched) + (json.notInBooks as object[]).length;
	};
}

function reading(path: string): Work {
	const bytes = readFileSync(path);
	return async () => (await readStatementFile.read(bytes, inputFor(readStatementFile))).length;
}

/** `subject` is the path of the file to read, or the format to write. */
const WORKS: Record<string, (subject: string, count: number) => Work> = {
	read: reading,
	export: exporting,
	code: (_, count) => coding(count),
	reconcile: (_, count) => reconciling(count),
};

const [operation, subject, count] = process.argv.slice(2);
void printCost(() => WORKS[operation](subject, Number(count)));
