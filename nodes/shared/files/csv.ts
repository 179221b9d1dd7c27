import Papa from 'papaparse';
import { badValue } from '../values/refusal';
import { checkCount, FILE_LIMITS } from './limits';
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

/** Keeps nothing, and stops at the first row too many. */
function checkRows(text: string, delimiter: string): void {
	let count = 0;
	Papa.parse<string[]>(text, {
		delimiter,
		newline: '\n',
		step: ({ data }) => checkCount('rows', data.some(isFilled) ? ++count : count),
	});
}

/**
 * Writes out 1.25050E+03, in which every digit is there. What may have been rounded stays, to be
 * refused: 1.00943E+09, and 4.80E+02, as Excel's Scientific format shows 480.40.
 */
function withoutExponent(cell: string): string {
	const [, sign, first, mark = '.', rest = '', power] =
		/^\s*(-?)([1-9])(?:([.,])(\d{1,16}))?E([+-]\d\d?)\s*$/i.exec(cell) ?? [];
	if (!first) return cell;
	const decimals = rest.length - Number(power);
	// Only a program that leaves off needless zeros writes 4.8E+02.
	const isShortest = rest.length < 2 && rest !== '0' && Number(power) < 5;
	if (!isShortest && decimals < (rest.length === 2 ? 2 : 0)) return cell;
	if (decimals <= 0) return sign + first + rest + '0'.repeat(-decimals);
	const digits = (first + rest).padStart(decimals + 1, '0');
	return sign + digits.slice(0, -decimals) + mark + digits.slice(-decimals);
}

export function readCsv(content: string): Row[] {
	const lineEnds = Math.max(countOf('\n', content), countOf('\r', content));
	checkCount('lines', lineEnds);
	const lines = content.replace(/\r{1,2}\n|\r/g, '\n');
	const named = SEPARATOR_LINE.exec(lines);
	const whole = lines.slice(named?.[0].length ?? 0);
	const separator = named?.[1] ?? separatorOf(whole);
	const isLong = lineEnds >= FILE_LIMITS.rows;
	// A spreadsheet can write separators down to its very last row.
	const text = isLong ? whole.replace(new RegExp(`^[${separator}]{1,999}$`, 'gm'), '') : whole;
	checkCount('cells', countOf(separator, text));
	const tidy = withTidyQuotes(text, separator);
	if (isLong) checkRows(tidy, separator);
	const { data, errors } = parse(tidy, separator);
	if (errors.length > 0) {
		throw badValue(
			`Row ${(errors[0].row ?? 0) + 1} of the file opens a quotation mark (") and does not close it`,
			'Remove or close the quotation mark, or save the file as an Excel workbook (.xlsx).',
		);
	}
	const hasExponents = /\dE[+-]\d/i.test(text);
	const rows: Row[] = [];
	data.forEach((cells, at) => {
		if (cells.some(isFilled))
			rows.push({ number: at + 1, cells: hasExponents ? cells.map(withoutExponent) : cells });
	});
	return rows;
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
