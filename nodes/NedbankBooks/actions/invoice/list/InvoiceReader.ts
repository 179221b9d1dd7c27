import {
	currencyIn,
	documentIn,
	sideIn,
	standingIn,
} from '../../../../shared/files/headings/cellWords';
import { trimmedAt } from '../../../../shared/files/headings/Finder';
import type { InvoiceColumn } from '../../../../shared/files/headings/invoiceWords';
import { placeOfRow } from '../../../../shared/files/headings/unclear';
import type { Table } from '../../../../shared/files/headings/vocabulary';
import {
	amountOf,
	at,
	Dates,
	textOf,
	thousandsMarkIn,
	type DateOrder,
} from '../../../../shared/files/statements/cells';
import { isFilled, type Cell, type Row } from '../../../../shared/files/table';
import { addDays, type Day } from '../../../../shared/values/day';
import { attemptNow, badValue } from '../../../../shared/values/refusal';
import { parseCurrency, parseReference, quoted } from '../../../../shared/values/text';
import { centsOf } from '../../../../shared/values/writtenAmount';
import type { InvoiceColumns } from './invoiceColumns';
import type { Invoice } from '../records';

export interface Reading {
	/** A date that cannot be read stops the step. Otherwise it is only not used. */
	needsDates?: boolean;
	dateOrder?: DateOrder;
	warn(warning: string): void;
}

/** Why a row is no customer's debt. */
export type NotOwed = "a supplier's bill" | 'a draft' | 'a quote or an order';

const YES = /^(y|yes|true|1|x|ja|j|✓|✔|paid|betaal)$/i;
/** Invoice Ninja's `status_id`. */
const NUMBERED_STATUS: Record<string, string> = { 1: 'draft', 4: 'paid', 5: 'void', 6: 'void' };
const STILL_OWED =
	/^(ended|confirming|issued|new|active|late|current|unsent|not sent|emailed|printed|invoiced|pending|not paid|no|nee)$|due|part|remind|await|unpaid/i;
const RECEIPT = /^(payment|receipt|unallocated.*|(over|pre) ?payment|kwitansie|betaling|cr)$/i;
/** As Sage Pastel writes a customer: "KAR001 - Karoo Kombuis". */
const CODE_AND_NAME = /^([A-Z]{2,}\d{2,}) ?[-:] \S/;

/** A date as n8n's Extract From File gives it: a spreadsheet's count of days, for 2009 to 2064. */
const DAY_COUNT = /^[45]\d{4}(\.\d+)?$/;
const DAY_ZERO = '1899-12-30';
const MINUS = /^[-−–]$/;

function isCreditType(word: string): boolean {
	return /^(saleCredit|credit|payment)$/.test(documentIn(word) ?? '') || RECEIPT.test(word);
}

/** Reads the rows of one table. */
export class InvoiceReader {
	private readonly dates: Dates;
	private readonly thousandsMark?: string;
	/** Zoho writes 920.000. A figure such as 1150.000 or 0.000 shows that this is not in thousands. */
	private readonly hasThreeDecimals: boolean;
	/** A dash on every row only stands for an empty cell. */
	private readonly dashIsMinus: boolean;
	private readonly places: InvoiceColumns['places'];
	/** Lists repeat their customers, statuses and types, which are then worked out once. */
	private readonly texts = new Map<Cell, string>();

	constructor(
		private readonly table: Table,
		private readonly columns: InvoiceColumns,
		private readonly reading: Reading,
	) {
		this.places = columns.places;
		const dated = [this.places.date, this.places.dueDate].filter((place) => place !== undefined);
		const days = dated.flatMap((place) => table.rows.map(({ cells }) => cells[place] ?? ''));
		this.dates = new Dates(reading.dateOrder ?? Dates.orderIn(days));
		this.dashIsMinus = table.rows.some((row) => !MINUS.test(trimmedAt(row, this.places.side)));
		const first = table.rows.slice(0, 1000);
		this.thousandsMark = thousandsMarkIn(first);
		this.hasThreeDecimals = first.some(({ cells }) =>
			cells.some((cell) => /^-?(\d{4,}|0)\.\d\d0$/.test(String(cell))),
		);
	}

	cell({ cells }: Row, column: InvoiceColumn): Cell | undefined {
		const place = this.places[column];
		return place === undefined || !isFilled(cells[place]) ? undefined : cells[place];
	}

	numberIn(row: Row): Cell | undefined {
		return this.cell(row, 'number') ?? this.cell(row, 'creditNumber');
	}

	hasAmount(row: Row): boolean {
		const columns: InvoiceColumn[] =
			this.places.owed === undefined ? ['total', 'credited', 'paid'] : ['owed', 'creditLeft'];
		return columns.some((column) => this.cell(row, column) !== undefined);
	}

	notOwed(row: Row): NotOwed | undefined {
		const types = this.wordsIn(row, 'type').map(documentIn);
		if (types.some((type) => type === 'bill' || type === 'billCredit')) return "a supplier's bill";
		if (types.includes('other')) return 'a quote or an order';
		return this.standingsOf(row).includes('draft') ? 'a draft' : undefined;
	}

	/** `owner` is the customer under whose name a report has the row. */
	read(row: Row, index: number, owner?: string): Invoice {
		const [place, given] = [placeOfRow(this.table, row), this.numberIn(row)];
		const number =
			given === undefined ? '' : at(`The invoice number in ${place}`, () => parseReference(given));
		const named = number ? `of invoice ${quoted(number)} (${place})` : `in ${place}`;
		const customer = this.text(row, 'customer') ?? owner ?? null;
		const standings = this.standingsOf(row);
		const isVoid = standings.includes('void') || YES.test(this.text(row, 'isVoid') ?? '');
		const isPaid =
			standings.includes('paid') ||
			(this.places.owed === undefined && YES.test(this.text(row, 'isPaid') ?? ''));
		if (row.struck && !isVoid && !isPaid)
			this.reading.warn(
				`The invoice in ${place} is struck through, so it is taken as no longer owed.`,
			);
		const figures = at(`The amount ${named}`, () =>
			isVoid || row.struck ? { owed: 0 } : this.figuresOf(row, isPaid),
		);
		const isEnded = this.wordsIn(row, 'status').includes('Ended');
		return {
			index,
			number,
			customer,
			currency: at(`The currency ${named}`, () => this.currencyOf(row)),
			...figures,
			code: this.text(row, 'code') ?? CODE_AND_NAME.exec(customer ?? '')?.[1],
			email: this.text(row, 'email'),
			date: this.day(row, 'date', `The date ${named}`),
			dueDate: this.day(row, 'dueDate', `The due date ${named}`),
			pageUrl: isEnded ? undefined : trimmedAt(row, this.places.pageUrl) || undefined,
			pending: this.hint(row, 'pending'),
		};
	}

	private textOf(cell: Cell): string {
		if (!this.texts.has(cell)) this.texts.set(cell, textOf(cell));
		return this.texts.get(cell) ?? '';
	}

	private text(row: Row, column: InvoiceColumn): string | undefined {
		const cell = this.cell(row, column);
		return cell === undefined ? undefined : this.textOf(cell);
	}

	private wordsIn({ cells }: Row, column: InvoiceColumn): string[] {
		return this.columns.all[column].map((place) => this.textOf(cells[place] ?? '')).filter(Boolean);
	}

	private standingsOf(row: Row): Array<string | undefined> {
		const numbered = this.wordsIn(row, 'statusId').map(
			(id) => NUMBERED_STATUS[id] ?? standingIn(id),
		);
		const worded = this.wordsIn(row, 'status').map((word) => {
			if (/^(received|credited|refunded|bad debt)$/i.test(word)) return 'paid';
			const standing = standingIn(word);
			if (!standing && !STILL_OWED.test(word))
				this.reading.warn(
					`The status ${quoted(word)} is not known, so such invoices are taken as owed.`,
				);
			return standing;
		});
		return [...numbered, ...worded];
	}

	private cents(row: Row, column: InvoiceColumn): number | undefined {
		const cell = this.cell(row, column);
		if (cell === undefined) return undefined;
		const figure =
			this.hasThreeDecimals && typeof cell === 'string'
				? cell.replace(/^(-?\d+\.\d\d)0$/, '$1')
				: cell;
		const cents = centsOf(amountOf(figure, this.thousandsMark) ?? 0);
		// On a customer's account a debit is owed, which is the other way round from a statement.
		const side = typeof cell === 'string' && /([CD])R\s*$/i.exec(cell)?.[1].toUpperCase();
		return side ? Math.abs(cents) * (side === 'C' ? -1 : 1) : cents;
	}

	/** A figure that only helps, and so may be unreadable. */
	private hint(row: Row, column: InvoiceColumn): number | undefined {
		const read = attemptNow(() => this.cents(row, column));
		return read.ok ? read.value : undefined;
	}

	private isCredit(row: Row): boolean {
		const sides = this.wordsIn(row, 'side');
		const unknown = sides.find((word) => !sideIn(word) && !documentIn(word));
		if (unknown) {
			throw badValue(
				`is marked ${quoted(unknown)}, which is neither a debit nor a credit`,
				`Correct the cell, or enter ${trimmedAt(this.table.headings, this.places.side)} in the option 'Ignore Columns'.`,
			);
		}
		// To a bank a plus is a credit, but here it is the amount's own sign.
		const isCreditSide = (word: string): boolean =>
			MINUS.test(word) ? this.dashIsMinus : word !== '+' && sideIn(word) === 'credit';
		return (
			[...this.wordsIn(row, 'type'), ...sides].some(isCreditType) ||
			sides.some(isCreditSide) ||
			this.cell(row, 'creditLeft') !== undefined
		);
	}

	private figuresOf(row: Row, isPaid: boolean): Pick<Invoice, 'owed' | 'total'> {
		const signed = (cents: number): number => (this.isCredit(row) ? 0 - Math.abs(cents) : cents);
		const saysOwed = this.places.owed !== undefined;
		const whole = saysOwed || isPaid ? this.hint(row, 'total') : this.cents(row, 'total');
		const total = whole === undefined ? undefined : signed(whole);
		if (isPaid) return { owed: 0, total };
		if (!this.hasAmount(row))
			throw badValue('is empty', 'Enter what is still owed, or 0 if it is paid.');
		if (saysOwed)
			return { owed: signed(this.cents(row, 'owed') ?? this.cents(row, 'creditLeft') ?? 0), total };
		const less =
			Math.abs(this.cents(row, 'paid') ?? 0) + Math.abs(this.cents(row, 'credited') ?? 0);
		const owed = (total ?? 0) < 0 ? Math.min((total ?? 0) + less, 0) : (total ?? 0) - less;
		// A lone amount may be the invoice's or what is left of it.
		return { owed, total: this.places.paid === undefined ? undefined : total };
	}

	private currencyOf(row: Row): string {
		const words = this.wordsIn(row, 'currency');
		if (words.length === 0) return 'ZAR';
		const codes = words.map(currencyIn).filter((code) => code !== undefined);
		return codes.find((code) => code !== 'ZAR') ?? codes[0] ?? parseCurrency(words[0]);
	}

	private day(row: Row, column: InvoiceColumn, name: string): Day | undefined {
		const given = this.cell(row, column);
		if (given === undefined) return undefined;
		const cell = DAY_COUNT.test(String(given))
			? addDays(DAY_ZERO, Math.floor(Number(given)))
			: given;
		const read = (): Day => {
			const day = this.dates.read(cell);
			if (day) return day;
			throw badValue(
				`is not a date: ${quoted(cell)}`,
				'Write it as year-month-day, e.g. 2027-03-25.',
			);
		};
		if (this.reading.needsDates) return at(name, read);
		const tried = attemptNow(() => this.dates.read(cell));
		return tried.ok ? tried.value : undefined;
	}
}
