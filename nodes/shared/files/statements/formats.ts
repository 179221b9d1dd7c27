import { writeCsv, type Figure } from '../csv';
import type { Cell } from '../table';
import { writeXlsx, XLSX_MIME_TYPE } from '../writeXlsx';
import { dayFirst, harmless } from './importText';
import type { IdentifiedEntry } from './types';
import { fullText, ofxRow, writeOfx, type OfxStatement } from './writeOfx';

export interface Format {
	extension: string;
	mimeType: string;
	/** What the strictest importer of this format takes in one file. */
	mostRows: number;
	mostBytes: number;
	/** Its importer turns down a file that has a row of 0.00. */
	refusesZero?: boolean;
	/** No less than the bytes that a row takes. */
	sizeOf(entry: IdentifiedEntry): number;
	write(statement: OfxStatement): Buffer;
}

/** QuickBooks takes 350 kB. The rest is room for what stands above and below the rows. */
const QUICKBOOKS_BYTES = 348_000;
const IMPORTER_ROWS = 1000;

type CsvColumns = Record<string, (entry: IdentifiedEntry) => Cell | Figure>;

function amountOf({ amount }: IdentifiedEntry): Figure {
	return { figure: amount.toFixed(2) };
}

const THREE_COLUMNS: CsvColumns = {
	Date: ({ date }) => dayFirst(date),
	Description: (entry) => harmless(fullText(entry)),
	Amount: amountOf,
};
const XERO_COLUMNS: CsvColumns = {
	Date: ({ date }) => dayFirst(date),
	Amount: amountOf,
	Payee: () => '',
	Description: ({ description }) => harmless(description),
	Reference: ({ reference }) => harmless(reference),
};
/** With these, Xero calls the file precoded, and posts its rows as it imports them. */
const XERO_CODES: CsvColumns = {
	AccountCode: ({ account }) => harmless(account),
	TaxType: ({ account, taxType }) => harmless(account && taxType),
};

function areCoded(entries: IdentifiedEntry[]): boolean {
	return entries.some(({ account }) => account);
}

function csvFormat(columns: CsvColumns, mostBytes: number, codes: CsvColumns = {}): Format {
	const readers = Object.values({ ...columns, ...codes });
	return {
		extension: 'csv',
		mimeType: 'text/csv',
		mostRows: IMPORTER_ROWS,
		mostBytes,
		sizeOf: (entry) => Buffer.byteLength(writeCsv([readers.map((read) => read(entry))])),
		write({ entries }) {
			const headings = Object.keys(areCoded(entries) ? { ...columns, ...codes } : columns);
			const rows = entries.map((entry) => headings.map((_, at) => readers[at](entry)));
			return Buffer.from(writeCsv([headings, ...rows]));
		},
	};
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
				...(areCoded(entries) ? [{ heading: 'Account Code' }, { heading: 'Tax Type' }] : []),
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
				one.account,
				one.taxType,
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
	xero: csvFormat(XERO_COLUMNS, Infinity, XERO_CODES),
	quickBooks: { ...csvFormat(THREE_COLUMNS, QUICKBOOKS_BYTES), refusesZero: true },
	sage: csvFormat(THREE_COLUMNS, Infinity),
	xlsx: {
		extension: 'xlsx',
		mimeType: XLSX_MIME_TYPE,
		mostRows: 1_000_000,
		mostBytes: Infinity,
		sizeOf: () => 0,
		write: writeWorkbook,
	},
};
