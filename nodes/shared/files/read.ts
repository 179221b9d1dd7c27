import { badValue } from '../values/refusal';
import { readCsv } from './csv';
import { decodeText } from './decode';
import { checkFileSize } from './limits';
import type { Tab } from './table';
import { readXlsx } from './xlsx/workbook';

export function isWorkbook(bytes: Uint8Array): boolean {
	return [0x50, 0x4b, 0x03, 0x04].every((byte, at) => bytes[at] === byte);
}

/** Reads a workbook or a CSV file, told apart by content: a file's name is often wrong. */
export function readTabs(bytes: Uint8Array): Tab[] {
	checkFileSize(bytes.length);
	if (isWorkbook(bytes)) return readXlsx(bytes);
	const text = decodeText(bytes);
	if (/^\s*<(\?xml|!doctype|html|table)/i.test(text)) {
		throw badValue(
			'The file is a web page or XML, and not a sheet',
			'Open it in your spreadsheet, and save it as an Excel workbook (.xlsx) or as CSV.',
		);
	}
	return [{ name: '', rows: readCsv(text) }];
}
