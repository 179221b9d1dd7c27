import type { INodeExecutionData } from 'n8n-workflow';

import { dropdown, optionalText, toggle } from '../../../shared/descriptions/fields';
import { fitIdMaker } from '../../../shared/files/statements/fitId';
import { FORMATS } from '../../../shared/files/statements/formats';
import { byAccount, partsOf, type Part } from '../../../shared/files/statements/split';
import type { IdentifiedEntry } from '../../../shared/files/statements/types';
import type { ItemInput } from '../../../shared/operation/input';
import { parseLevel, sum } from '../../../shared/values/amount';
import { badValue } from '../../../shared/values/refusal';
import { parseExact, parseSwitch, quoted, textOfAtMost } from '../../../shared/values/text';
import type { ListOperation } from '../../operation';
import { transactionsIn, type Transaction } from './transactions';

type Row = IdentifiedEntry & { index: number };

const LONGEST_ACCOUNT = 22;
const MOST_NAMED = 5;

function leftOut(why: string, transactions: Transaction[]): string[] {
	if (transactions.length === 0) return [];
	const named = transactions
		.slice(0, MOST_NAMED)
		.map(({ index, description }) => `${quoted(description ?? '')} (item ${index})`);
	const more =
		transactions.length > MOST_NAMED ? ` and ${transactions.length - MOST_NAMED} more` : '';
	return [`Left out, ${why}: ${named.join(', ')}${more}.`];
}

/** The booked rows, each once, and a sentence for each kind of row that was left out. */
function rowsOf(transactions: Transaction[]): { rows: Row[]; warnings: string[] } {
	const [unbooked, unreadable, copies]: Transaction[][] = [[], [], []];
	const rows = new Map<string, Row>();
	const fitIdOf = fitIdMaker();
	for (const transaction of transactions) {
		const { date, amount } = transaction;
		if (!transaction.isBooked) unbooked.push(transaction);
		else if (date === null || amount === null) unreadable.push(transaction);
		else {
			const row = { ...transaction, date, amount };
			const id = fitIdOf(row);
			if (rows.has(id)) copies.push(transaction);
			else rows.set(id, Object.assign(row, { id }));
		}
	}
	const warnings = [
		...leftOut('as there is no date or no amount', unreadable),
		...leftOut('as the bank has not booked them', unbooked),
		...leftOut('as they are in two statements that overlap', copies),
	];
	return { rows: [...rows.values()], warnings };
}

async function fileItem(
	input: ItemInput,
	{ entries, closingBalance }: Part<Row>,
	file: { accountNumber: string; part: number; parts: number; warnings: string[] },
): Promise<INodeExecutionData> {
	const format = FORMATS[input.choice('format')];
	const { accountNumber, part, parts, warnings } = file;
	const [{ date: from, accountId, currency }, to] = [entries[0], entries[entries.length - 1].date];
	const name = [
		'statement',
		accountNumber.replace(/\W/g, ''),
		currency !== 'ZAR' && currency,
		`${from}-to-${to}`,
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
				xlsx: 'Excel (XLSX)',
			},
			description: 'With OFX, an accounting package knows the rows that it has imported before',
		}),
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
		const limits =
			input.optional('options.split', parseSwitch) === false ? undefined : FORMATS[name];
		const { rows, warnings } = rowsOf(transactionsIn(items));
		const accounts = byAccount(rows);
		if (accounts.length > 1 && (givenNumber ?? givenBalance) !== undefined) {
			throw badValue(
				`'Account Number' and 'Closing Balance' are for one account, but the transactions are from ${accounts.length}`,
				'Remove these options, or export one account at a time.',
			);
		}
		if (rows.length === 0) warnings.push('There are no booked transactions, so no file was made.');
		for (const warning of warnings) input.warn(warning);

		const files: INodeExecutionData[] = [];
		for (const entries of accounts) {
			const accountNumber = givenNumber ?? entries[0].accountId?.replaceAll('-', '') ?? '0';
			const parts = partsOf(entries, limits, givenBalance);
			const noBalance =
				name === 'ofx' && parts[0].closingBalance === undefined
					? [
							"The transactions have no balance, so the file's closing balance is 0. Set 'Closing Balance' under 'Options' if your accounting package uses it.",
						]
					: [];
			for (const warning of noBalance) input.warn(warning);
			const file = { accountNumber, parts: parts.length, warnings: [...warnings, ...noBalance] };
			for (const [at, part] of parts.entries())
				files.push(await fileItem(input, part, { ...file, part: at + 1 }));
		}
		return [files];
	},
};
