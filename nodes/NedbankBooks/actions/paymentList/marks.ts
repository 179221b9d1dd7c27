import {
	currencyIn,
	documentIn,
	roughFigure,
	standingIn,
} from '../../../shared/files/headings/cellWords';
import { trimmedAt } from '../../../shared/files/headings/Finder';
import type { ColumnName } from '../../../shared/files/headings/paymentWords';
import { plain } from '../../../shared/files/headings/vocabulary';
import { isFilled, type Row } from '../../../shared/files/table';
import { quoted } from '../../../shared/values/text';
import type { Layout } from './layout';

/* Columns such as Paid, Hold and Status, in which a list says that a row is not to be paid. */

const YES = /^(y|yes|j|ja|x|1|true|waar|[✓✔✅☑]\ufe0f?)$/i;
const NO = /^(n|no|nee|0|false|onwaar|-)$/i;
const DATE = /^\d{1,4}[-/ .](\d\d?|\p{L}{3,9})([-/ .]\d{2,4})([ T][\d:.+Z]+)?$|^\d\d? \p{L}{3,9}$/u;
/** These may go on, as in "Paid on 3 March". A cell such as #N/A says nothing that can be trusted. */
const NOT_DUE =
	/^((already|fully|reeds) )?(paid|betaal|settled|vereffen)\b|^(on ?)?h[oe]ld\b|^(cancel|gekanselleer|void|disput|quer|reject|declin|afgekeur|not approved|do not|don.t|moenie|#)/i;

/** `closed`: nothing is owed on it. `doubtful`: only a person can say. */
type Verdict = 'closed' | 'doubtful' | undefined;

export interface Mark {
	/** Such as: "Paid" is "Yes". */
	words: string;
	isClosed: boolean;
}

function verdictOf(cell: string): Verdict {
	const standing = standingIn(cell);
	if (standing === 'paid' || standing === 'void') return 'closed';
	return standing === 'draft' || standing === 'held' || NOT_DUE.test(cell) ? 'doubtful' : undefined;
}

interface Column {
	place: number;
	judge(cell: string): Verdict;
}

export class Marks {
	private readonly columns: Column[];

	/** Unless `isStrict`, a status that is not known is only shown to the approver. */
	constructor(
		private readonly layout: Layout,
		isStrict: boolean,
	) {
		const isTicked = (place: number): boolean =>
			layout.rows.some((row) => YES.test(textAt(row, place)));
		const unlessNo = (verdict: Verdict) => () => (cell: string) =>
			cell !== '' && !NO.test(cell) ? verdict : undefined;
		const judges: Partial<Record<ColumnName, (place: number) => Column['judge']>> = {
			paid: () => (cell) => {
				if (YES.test(cell) || DATE.test(cell)) return 'closed';
				const isClear = cell === '' || NO.test(cell) || roughFigure(cell) !== undefined;
				return (
					verdictOf(cell) ?? (isStrict && !isClear && !standingIn(cell) ? 'doubtful' : undefined)
				);
			},
			paidOn: unlessNo('closed'),
			deleted: unlessNo('closed'),
			held: unlessNo('doubtful'),
			// Where some rows are ticked, an empty cell means no.
			approved(place) {
				const needsTick = isTicked(place);
				return (cell) =>
					NO.test(cell) || (needsTick && !cell) || standingIn(cell) === 'pending'
						? 'doubtful'
						: verdictOf(cell);
			},
			status: (place) => {
				const mustBeKnown = isStrict && plain(layout.headings.cells[place]) !== 'betaal';
				const isKnown = (cell: string): boolean => /^-?$/.test(cell) || !!standingIn(cell);
				return (cell) =>
					verdictOf(cell) ?? (mustBeKnown && !isKnown(cell) ? 'doubtful' : undefined);
			},
		};
		this.columns = Object.entries(judges).flatMap(([name, judgeFor]) =>
			layout.all[name as ColumnName].map((place) => ({ place, judge: judgeFor(place) })),
		);
	}

	/** What speaks against paying the row. */
	against(row: Row): Mark | undefined {
		let mark: Mark | undefined;
		for (const { place, judge } of this.columns) {
			const verdict = judge(textAt(row, place));
			if (verdict === 'closed') return { words: this.wordsFor(row, place), isClosed: true };
			if (verdict) mark ??= { words: this.wordsFor(row, place), isClosed: false };
		}
		return mark;
	}

	/** Says so where the row is not in rand. */
	foreign(row: Row): string | undefined {
		const place = this.layout.all.currency.find(
			(at) => isFilled(row.cells[at]) && currencyIn(row.cells[at]) !== 'ZAR',
		);
		if (place === undefined) return undefined;
		return `'${textAt(this.layout.headings, place)}' is ${quoted(textAt(row, place))}`;
	}

	/** Says so where the row is of a type that may or may not be owed, such as a quote or a refund. */
	oddType(row: Row): string | undefined {
		const isOdd = (cell: string): boolean =>
			/^(refund|return|(over|pre) ?payment)$/i.test(cell) ||
			/^(other|payment)$/.test(documentIn(cell) ?? '');
		const place = this.layout.all.type.find((at) => isOdd(textAt(row, at)));
		return place === undefined ? undefined : this.wordsFor(row, place);
	}

	/** Names what such columns say of the rows that will be paid, for the approver to check. */
	remarks(paid: Row[]): string[] {
		const isPlain = (cell: string): boolean =>
			!isFilled(cell) || cell === 'FALSE' || roughFigure(cell) !== undefined;
		return this.columns.flatMap(({ place }) => {
			const said = [...new Set(paid.map((row) => textAt(row, place)))].filter(
				(cell) => !isPlain(cell),
			);
			const isUsual = !this.layout.hasAccounts && said.every((cell) => standingIn(cell) === 'open');
			if (said.length === 0 || isUsual) return [];
			const some = said.slice(0, 5).map(quoted).join(', ') + (said.length > 5 ? '…' : '');
			return `Rows count as payments where ${quoted(textAt(this.layout.headings, place))} is ${some}.`;
		});
	}

	private wordsFor(row: Row, place: number): string {
		const cell = textAt(row, place);
		return `${quoted(textAt(this.layout.headings, place))} is ${cell ? quoted(cell) : 'empty'}`;
	}
}

function textAt(row: Row, place: number): string {
	return trimmedAt(row, place).slice(0, 60);
}
