import { badValue, type Refusal } from '../../values/refusal';
import { quoted } from '../../values/text';
import { isFilled, type Row } from '../table';
import { listed } from './Finder';
import type { Table } from './vocabulary';

/** "row 5" or "item 3". */
export function placeOfRow({ isItems }: Pick<Table, 'isItems'>, { number }: Row): string {
	return `${isItems ? 'item' : 'row'} ${number}`;
}

/** Asks a finder's questions, and shows the headings that it saw. */
export function unclearColumns({ tab, headings, isItems }: Table, questions: string[]): Refusal {
	const found = listed(headings.cells.filter(isFilled).map(quoted));
	const where = `row ${headings.number}${tab && ` of the tab ${quoted(tab)}`}`;
	const seen = isItems ? `The items have ${found}.` : `The headings in ${where} are ${found}.`;
	return badValue('It is not clear which columns to use', [...questions, seen].join('\n'));
}
