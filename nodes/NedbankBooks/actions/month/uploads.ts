import type { IBinaryData, IDataObject, INodeExecutionData, INodeProperties } from 'n8n-workflow';

import { optionalText, text } from '../../../shared/descriptions/fields';
import type { Input } from '../../../shared/operation/input';
import { fileKey, filesOf } from '../../../shared/operation/itemFiles';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, quoted } from '../../../shared/values/text';
import { checkedBytes } from '../../file';
import { bookedLines, type Line } from '../statement/lines';
import { readStatementFile } from '../statement/read.operation';
import { transactionsIn } from '../statement/transactions';
import { about, itemsOf, type Steps } from './Steps';

export interface Uploads {
	statements: IBinaryData[];
	invoices: IBinaryData[];
	cashBooks: IBinaryData[];
	rules: IBinaryData[];
}

/** What the form calls each kind of file. */
export type UploadNames = Record<keyof Uploads, string>;

function uploadField(name: string, usual: string, holds: string): Parameters<typeof text>[0] {
	const description = `The field of the form that takes ${holds}`;
	return { label: `${usual} Field`, name, example: usual, default: usual, description };
}

export const uploadFields: INodeProperties[] = [
	text(uploadField('statementsField', 'Statements', "the bank's statements, of any accounts")),
	optionalText(uploadField('invoicesField', 'Invoices', "the customers' invoices, if it has one")),
	optionalText(uploadField('cashBooksField', 'Cash Book', 'the cash book, if it has one')),
	optionalText(uploadField('rulesField', 'Rules', 'the rules for account codes, if it has one')),
];

export function uploadNamesOf(input: Input): UploadNames {
	const name = (field: string): string => input.optional(field, parseLine) ?? '';
	return {
		statements: input.get('statementsField', parseLine),
		invoices: name('invoicesField'),
		cashBooks: name('cashBooksField'),
		rules: name('rulesField'),
	};
}

/** A form writes "Cash Book" as Cash_Book, and numbers the files of a field that takes several. */
function isOfField(key: string, field: string): boolean {
	const plain = (name: string): string => fileKey(name).replace(/\W/g, '_').toLowerCase();
	return field !== '' && [key, key.replace(/_\d+$/, '')].map(plain).includes(plain(field));
}

export function uploadsOf(items: INodeExecutionData[], names: UploadNames, steps: Steps): Uploads {
	const files = items.flatMap((item) => Object.entries(filesOf(item)));
	const of = (field: string): IBinaryData[] =>
		files.filter(([key]) => isOfField(key, field)).map(([, file]) => file);
	const statements = of(names.statements);
	const isOnForm = items.some(({ json }) => names.statements in json);
	// n8n's form page leaves out a file of 0 bytes, and says nothing.
	if (statements.length === 0 && isOnForm) {
		throw badValue(
			'No statement arrived, which means that its file is empty (0 bytes)',
			'Download it again, and upload the new copy.',
		);
	}
	if (statements.length === 0) {
		throw badValue(
			`No statement came in the field ${quoted(names.statements)}`,
			files.length > 0
				? `Upload one, or set 'Statements Field' to one of: ${files.map(([key]) => key).join(', ')}.`
				: 'Connect a form that has such a file field to the first input, and upload a statement.',
		);
	}
	for (const [key, { fileName }] of files) {
		if (!Object.values(names).some((field) => isOfField(key, field)))
			steps.note(`${quoted(fileName ?? key)} was not used, as no setting names the field ${key}.`);
	}
	const [invoices, cashBooks, rules] = [names.invoices, names.cashBooks, names.rules].map(of);
	return { statements, invoices, cashBooks, rules };
}

/** Whoever uploaded an empty file can learn only from this that it was not used. */
export function filesRead({ statements, invoices, cashBooks, rules }: Uploads): string {
	const names = [statements, invoices, cashBooks, rules]
		.flat()
		.flatMap((one) => one.fileName ?? []);
	const kinds = Object.entries({ 'invoice list': invoices, 'cash book': cashBooks, rules });
	const lacking = kinds.filter(([, files]) => files.length === 0).map(([kind]) => `no ${kind}`);
	const without = lacking.length > 0 ? ` There was ${lacking.join(' and ')}.` : '';
	return `Read: ${names.join(', ')}.${without} An empty file does not arrive.`;
}

/** Two statements that name no account can hold the very same line. */
function withOwnIds(accounts: Line[][]): Line[][] {
	const taken = new Set<string>();
	for (const line of accounts.flat()) {
		while (taken.has(line.id)) line.id += '00';
		taken.add(line.id);
	}
	return accounts;
}

/** The booked lines of each account, each once, however the downloads overlap. */
export async function linesIn(
	files: IBinaryData[],
	options: IDataObject,
	steps: Steps,
): Promise<Line[][]> {
	const read: IDataObject[][] = [];
	for (const file of files) {
		const prefix = files.length > 1 && file.fileName ? `${quoted(file.fileName)}: ` : '';
		const input = steps.input(readStatementFile, { options }, prefix);
		const results = await about(
			'statement',
			file,
			async () => await readStatementFile.read(await checkedBytes(steps.context, file), input),
		);
		read.push(results.map(({ simple }) => simple));
	}
	const transactions = transactionsIn(itemsOf(read.flat()));
	const { accounts, warnings } = bookedLines(transactions);
	if (accounts.length === 0) {
		throw transactions.length === 0
			? badValue('The statement has no transactions', 'Download it again, for the whole month.')
			: badValue(
					'Every line of the statement is still provisional',
					'The bank can still change them. Download the statement again once they are final.',
				);
	}
	for (const warning of warnings) steps.note(warning);
	return withOwnIds(accounts);
}

/** A line as the item that Statement → Read gives. */
export function recordOf(line: Line): IDataObject {
	const { date, amount, currency, description, reference, balance, bookedAt, accountId } = line;
	const { id: transactionId, account = null, taxType = null } = line;
	return {
		date,
		amount,
		currency,
		description,
		reference,
		balance,
		bookedAt,
		transactionId,
		accountId,
		account,
		taxType,
	};
}
