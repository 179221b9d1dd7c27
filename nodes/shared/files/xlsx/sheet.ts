import { checkCount, damaged } from '../limits';
import { isFilled, type Cell, type Merge, type Row, type Tab } from '../table';
import { walkXml } from '../xml';
import type { NumberFormat } from './formats';

/** What the tabs of one workbook share. */
export interface Shared {
	strings: string[];
	formats: Array<NumberFormat | undefined>;
	struckStyles: Set<number>;
	counted: { rows: number; cells: number };
}

const COLUMNS = 16_384;

/** Gathers the text of a cell or shared string, which may come in several runs. */
class Gatherer {
	private text = '';
	private inValue = false;
	private inPronunciation = false;

	mark(name: string, isOpen: boolean): void {
		if (name === 'v' || name === 't') this.inValue = isOpen;
		else if (name === 'rPh') this.inPronunciation = isOpen;
	}

	add(text: string): void {
		if (this.inValue && !this.inPronunciation) this.text += text;
	}

	take(): string {
		const { text } = this;
		this.text = '';
		if (!text.includes('_x')) return text;
		return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) =>
			String.fromCharCode(parseInt(code, 16)),
		);
	}
}

export function readStrings(xml: Iterable<string>): string[] {
	const strings: string[] = [];
	const gatherer = new Gatherer();
	walkXml(xml, {
		open: (name) => gatherer.mark(name, true),
		text: (text) => gatherer.add(text),
		close(name) {
			if (name === 'si') checkCount('cells', strings.push(gatherer.take()));
			else gatherer.mark(name, false);
		},
	});
	return strings;
}

/** 0 for "A7", 26 for "AA7". */
function placeOf(address: string): number {
	let column = 0;
	for (let at = 0; address.charCodeAt(at) >= 65; at++) {
		column = column * 26 + (address.charCodeAt(at) & 31);
	}
	return column - 1;
}

function valueOf(
	text: string,
	{ t: type, s: style }: Record<string, string>,
	shared: Shared,
): Cell {
	if (text === '') return '';
	if (type === 's') {
		const string = shared.strings[Number(text)];
		if (string === undefined) throw damaged('a cell points at text that is missing');
		return string;
	}
	if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
	if (type === 'd') return text.slice(0, 19).replace('T', ' ').replace(' 00:00:00', '');
	if (type !== undefined && type !== 'n') return text;
	const value = Number(text);
	if (!Number.isFinite(value)) return text;
	return shared.formats[Number(style ?? 0)]?.(value) ?? value;
}

/** Undefined for cells that are only merged sideways. */
function mergeOf(range = ''): Merge | undefined {
	const [, first, last] =
		/^[A-Z]{1,3}(\d{1,7}):[A-Z]{1,3}(\d{1,7})$/.exec(range)?.map(Number) ?? [];
	return last > first ? { place: placeOf(range), first, last } : undefined;
}

export function readSheet(xml: Iterable<string>, shared: Shared): Pick<Tab, 'rows' | 'merges'> {
	const { counted } = shared;
	const rows: Row[] = [];
	const merges: Merge[] = [];
	const gatherer = new Gatherer();
	let row: Row = { number: 0, cells: [] };
	let cell: Record<string, string> = {};
	let place = -1;

	function keep(value: Cell): void {
		if (value === '') return;
		if (place < 0 || place >= COLUMNS) throw damaged('a cell lies outside the sheet');
		// Gaps count too: one far cell on each row would otherwise fill the memory.
		checkCount('cells', (counted.cells += Math.max(1, place + 1 - row.cells.length)));
		while (row.cells.length < place) row.cells.push('');
		row.cells[place] = value;
		if (shared.struckStyles.has(Number(cell.s ?? 0))) row.struck = true;
	}

	walkXml(xml, {
		open(name, attributes) {
			if (name === 'c') {
				cell = attributes;
				place = cell.r ? placeOf(cell.r) : place + 1;
			} else if (name === 'row') {
				row = { number: Number(attributes.r) || row.number + 1, cells: [] };
				if (attributes.hidden === '1' || attributes.hidden === 'true') row.hidden = true;
				place = -1;
			} else if (name === 'mergeCell') {
				const merge = mergeOf(attributes.ref);
				if (merge) checkCount('rows', merges.push(merge));
			} else gatherer.mark(name, true);
		},
		text: (text) => gatherer.add(text),
		close(name) {
			if (name === 'c') keep(valueOf(gatherer.take(), cell, shared));
			else if (name !== 'row') gatherer.mark(name, false);
			else if (row.cells.some(isFilled)) {
				checkCount('rows', ++counted.rows);
				rows.push(row);
			}
		},
	});
	return { rows, ...(merges.length > 0 && { merges }) };
}
