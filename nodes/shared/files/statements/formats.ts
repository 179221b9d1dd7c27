import { writeCsv, type Figure } from '../csv';
import type { Cell } from '../table';
import { writeXlsx, XLSX_MIME_TYPE } from '../writeXlsx';
import type { IdentifiedEntry } from './types';
import { fullText, ofxRow, writeOfx, type OfxStatement } from './writeOfx';

export interface Format {
	extension: string;
	mimeType: string;
	/** What the strictest importer of this format takes in one file. */
	mostRows: number;
	mostBytes: number;
	/** No less than the bytes that a row takes. */
	sizeOf(entry: IdentifiedEntry): number;
	write(statement: OfxStatement): Buffer;
}

/** QuickBooks takes 350 kB. The rest is room for what stands above and below the rows. */
const QUICKBOOKS_BYTES = 348_000;
const IMPORTER_ROWS = 1000;

function csvFormat(
	headings: string[],
	cellsOf: (entry: IdentifiedEntry) => Array<Cell | Figure>,
	mostBytes: number,
): Format {
	return {
		extension: 'csv',
		mimeType: 'text/csv',
		mostRows: IMPORTER_ROWS,
		mostBytes,
		sizeOf: (entry) => Buffer.byteLength(writeCsv([cellsOf(entry)])),
		write: ({ entries }) => Buffer.from(writeCsv([headings, ...entries.map(cellsOf)])),
	};
}

/** Day first, as both packages expect in South Africa. */
function dateOf({ date }: IdentifiedEntry): string {
	return date.split('-').reverse().join('/');
}

function amountOf({ amount }: IdentifiedEntry): Figure {
	return { figure: amount.toFixed(2) };
}

function writeWorkbook({ entries }: OfxStatement): Buffer {
	return writeXlsx([
		{
			name: 'Statement',
			columns: [
				{ heading: 'Date', format: 'date' },
				{ heading: 'Description' },
				{ heading: 'Reference' },
				{ heading: 'Amount', format: 'money' },
				{ heading: 'Balance', format: 'money' },
				{ heading: 'Currency' },
				{ heading: 'Account' },
				{ heading: 'FITID' },
			],
			rows: entries.map((one) => [
				one.date,
				one.description,
				one.reference,
				one.amount,
				one.balance,
				one.currency,
				one.accountId,
				one.id,
			]),
		},
	]);
}

export const FORMATS: Record<string, Format> = {
	ofx: {
		extension: 'ofx',
		mimeType: 'application/x-ofx',
		mostRows: IMPORTER_ROWS,
		mostBytes: QUICKBOOKS_BYTES,
		sizeOf: (entry) => Buffer.byteLength(ofxRow(entry)),
		write: writeOfx,
	},
	xero: csvFormat(
		['Date', 'Amount', 'Payee', 'Description', 'Reference'],
		(one) => [dateOf(one), amountOf(one), '', one.description ?? '', one.reference ?? ''],
		Infinity,
	),
	quickBooks: csvFormat(
		['Date', 'Description', 'Amount'],
		(one) => [dateOf(one), fullText(one), amountOf(one)],
		QUICKBOOKS_BYTES,
	),
	xlsx: {
		extension: 'xlsx',
		mimeType: XLSX_MIME_TYPE,
		mostRows: 1_000_000,
		mostBytes: Infinity,
		sizeOf: () => 0,
		write: writeWorkbook,
	},
};
