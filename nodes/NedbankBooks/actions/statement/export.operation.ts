import type { INodeExecutionData } from 'n8n-workflow';

import { dropdown, optionalText, toggle } from '../../../shared/descriptions/fields';
import { chainOf } from '../../../shared/files/statements/chain';
import { FORMATS, type Format } from '../../../shared/files/statements/formats';
import { sageBatch } from '../../../shared/files/statements/sageBatch';
import { inDateOrder, partsOf, type Part } from '../../../shared/files/statements/split';
import type { ItemInput } from '../../../shared/operation/input';
import { parseLevel, sum } from '../../../shared/values/amount';
import { badValue } from '../../../shared/values/refusal';
import { parseExact, parseSwitch, textOfAtMost } from '../../../shared/values/text';
import type { ListOperation } from '../../operation';
import { batchFields, batchSettings, checkBatch } from './batchFields';
import { bookedLines, leftOut, type Line } from './lines';
import { transactionsIn, type Transaction } from './transactions';

interface FileFacts {
	format: Format;
	accountNumber: string;
	/** Tells apart the files of one account number. */
	label?: string;
	part: number;
	parts: number;
	warnings: string[];
}

const LONGEST_ACCOUNT = 22;
const NO_BALANCE =
	"The transactions have no balance, so the file's closing balance is 0. Set 'Closing Balance' under 'Options' if your accounting package uses it.";

/** Before version 1.1 a key `account` meant nothing here, unless Statement → Code has set it. */
function transactionsToExport(items: INodeExecutionData[], input: ItemInput): Transaction[] {
	return transactionsIn(items).map((one) =>
		one.account && !('reason' in items[one.index].json) && input.version < 1.1
			? { ...one, account: null, taxType: null }
			: one,
	);
}

function nothingToWrite(transactions: Transaction[], input: ItemInput): string {
	if (input.version < 1.1 || transactions.length === 0)
		return 'There are no booked transactions, so no file was made.';
	if (transactions.some(({ isBooked }) => isBooked))
		throw badValue(
			'No transaction has both a date and an amount, so no file was made',
			'Check the items that come in.',
		);
	throw badValue(
		'Every transaction is still provisional, so no file was made',
		'The bank can still change them. Download the statement again once they are final.',
	);
}

/** Pastel imports a cash book's payments and its receipts one after the other. */
function bySide(lines: Line[]): Array<[label: string, lines: Line[]]> {
	return [
		['payments', lines.filter(({ amount }) => amount < 0)],
		['receipts', lines.filter(({ amount }) => amount > 0)],
	];
}

async function fileItem(
	input: ItemInput,
	{ entries, closingBalance }: Part<Line>,
	{ format, accountNumber, label, part, parts, warnings }: FileFacts,
): Promise<INodeExecutionData> {
	const [{ date: from, accountId, currency }, to] = [entries[0], entries[entries.length - 1].date];
	const name = [
		'statement',
		accountNumber.replace(/\W/g, ''),
		currency !== 'ZAR' && currency,
		`${from}-to-${to}`,
		label,
		parts > 1 && `part-${part}`,
	];
	const fileName = `${name.filter(Boolean).join('-')}.${format.extension}`;
	const bytes = format.write({ accountNumber, closingBalance: closingBalance ?? 0, entries });
	const total = sum(entries.map(({ amount }) => amount));
	const json = {
		fileName,
		accountId,
		from,
		to,
		count: entries.length,
		total,
		currency,
		part,
		parts,
	};
	return {
		json: warnings.length > 0 ? { ...json, warning: warnings.join(' ') } : json,
		binary: { data: await input.attach({ bytes, type: format.mimeType }, fileName) },
		pairedItem: entries.map(({ index }) => ({ item: index })),
	};
}

export const exportStatement: ListOperation = {
	value: 'export',
	name: 'Export',
	action: 'Export statement',
	description: 'Write booked transactions to a file for Sage, Xero, QuickBooks or Excel',
	fields: [
		dropdown({
			label: 'Format',
			name: 'format',
			choices: {
				ofx: 'OFX (Sage and Most Others)',
				xero: 'Xero CSV',
				quickBooks: 'QuickBooks CSV',
				sage: 'Sage Accounting CSV',
				sageBatch: 'Sage Pastel Cash Book Batch',
				xlsx: 'Excel (XLSX)',
			},
			description:
				'With OFX, an accounting package knows the rows that it has imported before. Xero CSV, the Pastel batch and Excel also carry the accounts from Statement → Code.',
		}),
		...batchFields,
	],
	options: [
		optionalText({
			label: 'Account Number',
			name: 'accountNumber',
			example: '1009427726',
			description: "For the file's name and for OFX. By default, the transactions' accountId.",
		}),
		optionalText({
			label: 'Closing Balance',
			name: 'closingBalance',
			example: '1250.50',
			description:
				'The balance after the last transaction, for OFX. By default, their own balance.',
		}),
		toggle({
			label: 'Split Large Files',
			name: 'split',
			default: true,
			description:
				'Whether to start a new file at 1,000 rows or 350 kB, the most that Xero and QuickBooks take',
		}),
	],
	async run([items], input) {
		const name = input.choice('format');
		const givenNumber = input.optional(
			'options.accountNumber',
			textOfAtMost(LONGEST_ACCOUNT, parseExact),
		);
		const givenBalance = input.optional('options.closingBalance', parseLevel);
		const settings = name === 'sageBatch' ? batchSettings(input) : undefined;
		const format = settings ? sageBatch(settings) : FORMATS[name];
		const limits = input.optional('options.split', parseSwitch) === false ? undefined : format;
		const transactions = transactionsToExport(items, input);
		const { accounts, warnings } = bookedLines(transactions);
		if (accounts.length > 1 && (givenNumber ?? givenBalance) !== undefined) {
			throw badValue(
				`'Account Number' and 'Closing Balance' are for one account, but the transactions are from ${accounts.length}`,
				'Remove these options, or export one account at a time.',
			);
		}
		const isTaken = ({ amount }: Line): boolean => amount !== 0 || !format.refusesZero;
		const zeros = accounts.flat().filter((line) => !isTaken(line));
		const written = accounts.map((lines) => lines.filter(isTaken)).filter(({ length }) => length);
		warnings.push(...leftOut('as the importer takes no row of 0.00', zeros));
		if (settings) warnings.push(...checkBatch(written, settings));
		if (written.length === 0) warnings.push(nothingToWrite(transactions, input));
		for (const warning of warnings) input.warn(warning);

		const files: INodeExecutionData[] = [];
		const unnamed = written.filter(([{ accountId, currency }]) => !accountId && currency === 'ZAR');
		for (const lines of written) {
			const nth = unnamed.length > 1 ? unnamed.indexOf(lines) + 1 : 0;
			const accountNumber = givenNumber ?? lines[0].accountId?.replaceAll('-', '') ?? String(nth);
			const closing = givenBalance ?? (name === 'ofx' ? chainOf(lines).closing : undefined);
			const noBalance = name === 'ofx' && closing === undefined ? [NO_BALANCE] : [];
			for (const warning of noBalance) input.warn(warning);
			const entries = inDateOrder(lines);
			for (const [label, some] of settings ? bySide(entries) : [['', entries] as const]) {
				const parts = some.length > 0 ? partsOf(some, limits, closing) : [];
				const facts = { format, accountNumber, label, parts: parts.length };
				for (const [at, part] of parts.entries()) {
					const file = { ...facts, part: at + 1, warnings: [...warnings, ...noBalance] };
					files.push(await fileItem(input, part, file));
				}
			}
		}
		return [files];
	},
};
