import { documentIn, roughFigure } from '../../../shared/files/headings/cellWords';
import { trimmedAt } from '../../../shared/files/headings/Finder';
import type { Row } from '../../../shared/files/table';
import type { Layout } from './layout';
import { essenceAt } from './ties';

/** Odoo numbers bills BILL/2027/03/0001, and their credit notes RBILL/…. */
const ODOO_NUMBER = /^(R?)BILL\/\d{4}\//;
/** In a list of payments, these are as likely what is being paid. */
const UNCLEAR = /^(refund|return|(over|pre) ?payment)$/i;

/** Tells bills from credit notes and from the business's own invoices. */
export class Documents {
	/** -1 where the list shows what is owed as a negative amount. */
	readonly sign: number;
	/** Every amount is negative, and nothing says why. */
	readonly isAllNegative: boolean;
	/** Type columns that do not name documents, such as one of Cash and Credit. */
	readonly otherColumns: number[];
	private readonly columns: number[];

	constructor(
		private readonly layout: Layout,
		rows: Row[],
	) {
		const isOfDocuments = (place: number): boolean => {
			const cells = [...new Set(rows.map((row) => trimmedAt(row, place)))];
			const isNamed = (cell: string): unknown => documentIn(cell) && !/^credit$/i.test(cell);
			return cells.some(isNamed);
		};
		this.columns = layout.all.type.filter(isOfDocuments);
		this.otherColumns = layout.all.type.filter((place) => !this.columns.includes(place));
		const amount = layout.places.amount!;
		const figureOf = ({ cells }: Row): number => roughFigure(cells[amount]) ?? 0;
		const isBill = (row: Row): boolean => /^(bill|invoice)$/.test(this.kindOf(row) ?? '');
		const hasPositive = rows.some((row) => isBill(row) && figureOf(row) > 0);
		const isTurned =
			essenceAt(layout, amount).endsWith('signed') ||
			(!hasPositive && rows.some((row) => isBill(row) && figureOf(row) < 0));
		this.sign = isTurned ? -1 : 1;
		this.isAllNegative = !isTurned && rows.every((row) => figureOf(row) < 0 && !this.kindOf(row));
	}

	isCredit(row: Row): boolean {
		return /^(credit|billCredit)$/.test(this.kindOf(row) ?? '');
	}

	isSale(row: Row): boolean {
		return /^sale/.test(this.kindOf(row) ?? '');
	}

	private kindOf(row: Row): ReturnType<typeof documentIn> {
		for (const place of this.columns) {
			const cell = trimmedAt(row, place);
			const kind = UNCLEAR.test(cell) ? undefined : documentIn(cell);
			if (kind) return kind;
		}
		const { number } = this.layout.places;
		const odoo = number === undefined ? null : ODOO_NUMBER.exec(trimmedAt(row, number));
		return odoo ? (odoo[1] ? 'credit' : 'bill') : undefined;
	}
}
