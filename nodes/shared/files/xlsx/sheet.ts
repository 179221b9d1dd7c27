import { NOT_CALCULATED } from '../../values/text';
import { checkCount, damaged } from '../limits';
import { COLUMNS_READ, isFilled, type Cell, type Merge, type Row, type Tab } from '../table';
import { walkXml } from '../xml';
import { placeOf } from './condition';
import type { NumberFormat } from './formats';
import { StrikingRules } from './StrikingRules';
import type { StruckStyles } from './struck';
import { Gatherer, type Counted, type Strings } from './text';

/** What the tabs of one workbook share. */
export interface Shared {
	strings: Strings;
	formats: Array<NumberFormat | undefined>;
	struckStyles: StruckStyles;
	counted: Counted;
}

const COLUMNS = 16_384;

function valueOf(
	text: string,
	{ t: type, s: style }: Record<string, string>,
	shared: Shared,
): Cell {
	if (text === '') return '';
	if (type === 's') {
		const string = shared.strings.texts[Number(text)];
		if (string === undefined) throw damaged('a cell points at text that is missing');
		return string;
	}
	if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
	if (type === 'd') return text.slice(0, 19).replace('T', ' ').replace(' 00:00:00', '');
	if (type !== undefined && type !== 'n') return text;
	const value = Number(text);
	if (!Number.isFinite(value)) return text;
	const shown = shared.formats[Number(style ?? 0)]?.(value) ?? value;
	if (typeof shown === 'string')
		checkCount('characters', (shared.counted.characters += shown.length));
	return shown;
}

/** Undefined for cells that are only merged sideways. */
function mergeOf(range = ''): Merge | undefined {
	const [, first, last] =
		/^[A-Z]{1,3}(\d{1,7}):[A-Z]{1,3}(\d{1,7})$/.exec(range)?.map(Number) ?? [];
	return last > first ? { place: placeOf(range), first, last } : undefined;
}

export function readSheet(xml: Iterable<string>, shared: Shared): Pick<Tab, 'rows' | 'merges'> {
	const { counted, strings, struckStyles } = shared;
	const rows: Row[] = [];
	const merges: Merge[] = [];
	const gatherer = new Gatherer(counted);
	const rules = new StrikingRules(struckStyles.ofRules);
	let row: Row = { number: 0, cells: [] };
	let cell: Record<string, string> = {};
	let place = -1;
	let [hasFormula, hasValue] = [false, false];

	function keepCell(): void {
		const { isStruck } = gatherer;
		const text = gatherer.take(cell.t === 'inlineStr');
		// A formula that gives empty text has a value all the same.
		const lacksValue = hasFormula && text === '' && !(hasValue && cell.t === 'str');
		const value = lacksValue ? NOT_CALCULATED : valueOf(text, cell, shared);
		if (value === '') return;
		if (place < 0 || place >= COLUMNS) throw damaged('a cell lies outside the sheet');
		// A stray cell far to the right must not fill the memory with the gap before it.
		const at = place < COLUMNS_READ ? place : Math.max(COLUMNS_READ, row.cells.length);
		checkCount('cells', ++counted.cells);
		checkCount('places', (counted.places += Math.max(1, at + 1 - row.cells.length)));
		while (row.cells.length < at) row.cells.push('');
		row.cells[at] = value;
		const isText = cell.t !== undefined && cell.t !== 'n';
		if (!isText && typeof value === 'string' && /^\d+$/.test(text) && !/^\d{4}-|^\d+$/.test(value))
			(row.stored ??= {})[at] = text;
		const isStruckString = cell.t === 's' && strings.struck.has(Number(text));
		if (isStruck || isStruckString || struckStyles.ofCells.has(Number(cell.s ?? 0)))
			row.struck = true;
	}

	walkXml(xml, {
		open(name, attributes) {
			if (name === 'c') {
				cell = attributes;
				hasFormula = hasValue = false;
				place = cell.r ? placeOf(cell.r) : place + 1;
			} else if (name === 'row') {
				row = { number: Number(attributes.r) || row.number + 1, cells: [] };
				if (attributes.hidden === '1' || attributes.hidden === 'true') row.hidden = true;
				place = -1;
			} else if (rules.isOpen || name === 'conditionalFormatting') rules.open(name, attributes);
			else if (name === 'f') hasFormula = true;
			else if (name === 'mergeCell') {
				const merge = mergeOf(attributes.ref);
				if (merge) checkCount('styles', merges.push(merge));
			} else {
				hasValue ||= name === 'v';
				gatherer.open(name, attributes);
			}
		},
		text: (text) => (rules.isOpen ? rules.text(text) : gatherer.add(text)),
		close(name) {
			if (name === 'c') keepCell();
			else if (rules.isOpen) rules.close(name);
			else if (name !== 'row') gatherer.close(name);
			else if (row.cells.some(isFilled)) {
				checkCount('rows', ++counted.rows);
				// A list that has grown holds spare room, which a copy does not.
				row.cells = row.cells.slice();
				rows.push(row);
			}
		},
	});
	rules.apply(rows, counted);
	return { rows, ...(merges.length > 0 && { merges }) };
}
