import Papa from 'papaparse';
import { badValue } from '../values/refusal';
import { checkCount } from './limits';
import { isFilled, type Cell, type Row } from './table';

/** In order of preference: a comma may also be a decimal mark, or part of a name. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE = 32 * 1024;
/** Excel's way of naming the separator. It does not show this line, or count it as a row. */
const SEPARATOR_LINE = /^"?sep=([,;|\t:~])"?[,;\t ]*\n/i;

function parse(text: string, delimiter: string): Papa.ParseResult<string[]> {
	return Papa.parse<string[]>(text, { delimiter, newline: '\n' });
}

/** Spreadsheets forgive a space before a quoted cell, and text after one: `a, "Bo" Traders`. */
function withTidyQuotes(text: string, separator: string): string {
	if (!text.includes('"')) return text;
	const cell = new RegExp(
		`(?<=^|[${separator}\\n]) *"([^"]*(?:""[^"]*){0,1000})"([^${separator}\\n]*)`,
		'g',
	);
	let [tidy, from] = ['', 0];
	for (const { 0: whole, 1: inside, 2: after, index } of text.matchAll(cell)) {
		if (after === '' && whole.startsWith('"')) continue;
		tidy += text.slice(from, index);
		from = index + whole.length;
		if (after.trim() === '') tidy += `"${inside}"`;
		// The quote was left open, and has taken in other cells. The parser will name its row.
		else if (inside.includes('\n') || after.startsWith('"') || after.length > SAMPLE)
			return `${tidy}"`;
		else tidy += `"""${inside}""${after.replaceAll('"', '""')}"`;
	}
	return tidy + text.slice(from);
}

/** How large a block of rows and columns this separator makes. A title or a note adds little. */
function fitOf(sample: string, separator: string): number {
	const { data } = parse(withTidyQuotes(sample, separator), separator);
	const widths = data.map((cells) => cells.length - 1).sort((a, b) => b - a);
	return widths.reduce((best, width, at) => Math.max(best, width * (at + 1)), 0);
}

function separatorOf(text: string): string {
	const fits = SEPARATORS.map((separator) => fitOf(text.slice(0, SAMPLE), separator));
	return SEPARATORS[fits.indexOf(Math.max(...fits))];
}

function countOf(character: string, text: string): number {
	let count = 0;
	for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
	return count;
}

export function readCsv(content: string): Row[] {
	checkCount('rows', Math.max(countOf('\n', content), countOf('\r', content)));
	const lines = content.replace(/\r{1,2}\n|\r/g, '\n');
	const named = SEPARATOR_LINE.exec(lines);
	const text = lines.slice(named?.[0].length ?? 0);
	const separator = named?.[1] ?? separatorOf(text);
	checkCount('cells', countOf(separator, text));
	const { data, errors } = parse(withTidyQuotes(text, separator), separator);
	if (errors.length > 0) {
		throw badValue(
			`Row ${(errors[0].row ?? 0) + 1} of the file opens a quotation mark (") and does not close it`,
			'Remove or close the quotation mark, or save the file as an Excel workbook (.xlsx).',
		);
	}
	return data
		.map((cells, at) => ({ number: at + 1, cells }))
		.filter(({ cells }) => cells.some(isFilled));
}

/** A number written in a set form, such as "-250.50". */
export interface Figure {
	figure: string;
}

function written(cell: Cell | Figure): string {
	if (typeof cell === 'number') return String(cell);
	if (typeof cell === 'object' && /^-?\d+(\.\d+)?$/.test(cell.figure)) return cell.figure;
	const given = typeof cell === 'object' ? cell.figure : cell;
	const text = /^(\s*[=+\-@]|[\t\r])/.test(given) ? `'${given}` : given;
	// Where Excel splits at semicolons it ignores these quotes, and would start a cell there.
	const safe = text.replace(/([;\t\r\n])(?=[ "]*[=+\-@])/g, "$1'");
	return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function writeCsv(rows: Array<Array<Cell | Figure>>): string {
	return rows.map((cells) => `${cells.map(written).join(',')}\r\n`).join('');
}
