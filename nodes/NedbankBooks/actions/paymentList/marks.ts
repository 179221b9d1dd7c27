import { isFilled, type Row } from '../../../shared/files/table';
import { quoted } from '../../../shared/values/text';
import { plain } from './headings';
import type { Layout } from './layout';

/* Columns such as Paid, Hold and Status, in which a list says that a row is not to be paid. */

const YES = /^(y|yes|j|ja|x|true|waar|[✓✔✅☑]\ufe0f?)$/i;
const NO = /^(n|no|nee|false|onwaar|-)$/i;
const DATE = /^\d{1,4}[-/ .](\d\d?|\p{L}{3,9})([-/ .]\d{2,4})( [\d:]+)?$|^\d\d? \p{L}{3,9}$/u;
const NOT_DUE =
	/^((already|fully|reeds) )?(paid|betaal|settled|vereffen)\b|^(on ?)?h[oe]ld\b|^(cancel|gekanselleer|void|disput|quer|reject|declin|afgekeur|not approved|do not|don.t|moenie)/i;

interface Marking {
	heading: RegExp;
	holdsBack(cell: string): boolean;
	/** Where some rows are ticked, an empty cell means no. */
	needsTick?: boolean;
}

const MARKINGS: Marking[] = [
	{
		heading: /^((already|reeds)?paid(yn)?|reedsbetaal|datepaid|paid(on|date)|datumbetaal)$/,
		holdsBack: (cell) => YES.test(cell) || DATE.test(cell) || NOT_DUE.test(cell),
	},
	{
		heading: /^((on)?hold|disputed)(yn)?$/,
		holdsBack: (cell) => cell !== '' && cell !== '0' && !NO.test(cell),
	},
	{
		heading: /^(approved|goedgekeur|pay|paynow)(yn)?$/,
		holdsBack: (cell) => NO.test(cell) || NOT_DUE.test(cell),
		needsTick: true,
	},
	// Betaal is both "paid" and "pay", so only a person can tell what a Ja or Nee under it means.
	{ heading: /^((payment|invoice)?status|betaal)$/, holdsBack: (cell) => NOT_DUE.test(cell) },
];

export class Marks {
	private readonly columns: Array<{ place: number; holdsBack(cell: string): boolean }>;

	constructor(private readonly layout: Layout) {
		const used = Object.values(layout.places);
		this.columns = layout.headings.cells.flatMap((heading, place) => {
			const marking = MARKINGS.find((one) => one.heading.test(plain(heading)));
			if (!marking || used.includes(place)) return [];
			const isTicked = marking.needsTick && layout.rows.some((row) => YES.test(textAt(row, place)));
			return { place, holdsBack: (cell) => marking.holdsBack(cell) || (!!isTicked && !cell) };
		});
	}

	/** What speaks against paying the row, such as: "Paid" is "Yes". */
	against(row: Row): string | undefined {
		const column = this.columns.find(({ place, holdsBack }) => holdsBack(textAt(row, place)));
		if (!column) return undefined;
		const cell = textAt(row, column.place);
		return `${this.heading(column.place)} is ${cell ? quoted(cell) : 'empty'}`;
	}

	/** Names what such columns say of the rows that will be paid, for the approver to check. */
	remarks(paid: Row[]): string[] {
		return this.columns.flatMap(({ place }) => {
			const said = [...new Set(paid.map((row) => textAt(row, place)))].filter(isFilled);
			if (said.length === 0) return [];
			const some = said.slice(0, 5).map(quoted).join(', ') + (said.length > 5 ? '…' : '');
			return `Rows count as payments where ${this.heading(place)} is ${some}.`;
		});
	}

	private heading(place: number): string {
		return quoted(textAt(this.layout.headings, place));
	}
}

function textAt({ cells }: Row, place: number): string {
	return String(cells[place] ?? '')
		.trim()
		.slice(0, 60);
}
