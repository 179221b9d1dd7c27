import { roughFigure } from '../../../shared/files/headings/cellWords';
import { rowsInWords } from '../../../shared/files/headings/Faults';
import { settleDoubts } from '../../../shared/files/headings/leftOver';
import { BILL_LINES } from '../../../shared/files/headings/paymentWords';
import { essenceOf } from '../../../shared/files/headings/vocabulary';
import { OWED } from '../../../shared/files/headings/words';
import type { Row } from '../../../shared/files/table';
import { badValue } from '../../../shared/values/refusal';
import { quoted } from '../../../shared/values/text';
import { BillReader, type Bill } from './BillReader';
import type { Choices } from './choices';
import { Documents } from './Documents';
import { checkTitle, doubtsOf } from './doubts';
import type { Layout } from './layout';
import { Marks } from './marks';
import { References, type Copy } from './References';
import { isTotalInTitle, kindOf, type RowKind } from './rowKinds';
import { RowReader } from './RowReader';
import type { Supplier, Suppliers } from './Suppliers';
import { essenceAt } from './ties';
import { Totals } from './totals';

export interface Payment {
	row: Row;
	uniqueReference: string | null;
	bill: Bill;
}

export interface PaymentList {
	payments: Payment[];
	total: number;
	/** A totals row in the sheet says the same. */
	isTotalConfirmed: boolean;
	/** What the approver should know. */
	remarks: string[];
}

const NOT_PAYMENTS = {
	split:
		'it has more cells than there are headings, so a name or an amount such as 1250,50 was cut in two. Put that cell in quotation marks, or save the sheet as an Excel workbook (.xlsx).',
	otherHeadings:
		'a second list with other headings starts here. Keep one list on the tab, under one row of headings.',
	struck: 'it is struck through. Remove the row, or take the line off it if it must be paid.',
	mayBeStruck:
		"a conditional format may strike it through. Remove that format, or set the option 'Rows Marked Paid or On Hold' to 'Include'.",
	marked: "Remove the row, or say what to do in the option 'Rows Marked Paid or On Hold'.",
	hidden:
		"it is hidden or filtered out. Show it or remove it, or say what to do in the option 'Hidden Rows'.",
};

/** Each is followed by its rows. */
const REMARKS = {
	marked: 'Left out, as marked not to be paid',
	settled: 'Left out, as nothing is owed',
	sale: 'Left out, as owed to you by a customer',
	foreign: 'Left out, as not in rand',
	note: 'Left out, with no amount and no account number',
	hidden: 'Left out, as hidden',
	line: 'Counted once, as further lines of the same bill',
	odd: 'Counted as payments, although their type is not that of a bill',
	creditLike: 'Counted as payments, although numbered like credit notes',
	unlisted: 'The supplier list has no bank details for',
};

class ListReader {
	private readonly payments: Payment[] = [];
	private readonly noted = new Map<keyof typeof REMARKS, number[]>();
	private readonly kinds: RowKind[];
	private readonly reader: RowReader;
	private readonly marks: Marks;
	private readonly documents: Documents;
	private readonly bills: BillReader;
	private readonly totals: Totals;
	private readonly references: References;
	private readonly hasLines: boolean;
	private readonly showsOwed: boolean;

	constructor(
		private readonly layout: Layout,
		private readonly choices: Choices,
		private readonly suppliers?: Suppliers,
	) {
		const { rows, headings, places } = layout;
		this.kinds = rows.map((row) => kindOf(row, layout));
		const entries = rows.filter((_row, at) => this.kinds[at] === 'payment');
		this.reader = new RowReader(layout);
		this.marks = new Marks(layout, choices.takesBills);
		this.documents = new Documents(layout, entries);
		this.bills = new BillReader(layout, choices, this.reader, this.documents, suppliers);
		this.totals = new Totals(this.reader, this.documents.sign);
		this.references = new References(choices.referenceFrom === 'invoice');
		this.hasLines = headings.cells.some(
			(heading, at) => at !== places.amount && BILL_LINES.test(essenceOf(heading)),
		);
		const isExport = !layout.hasAccounts || layout.wholes.length > 0 || this.hasLines;
		this.showsOwed = isExport && OWED.test(essenceAt(layout, places.amount!));
	}

	read(): PaymentList {
		const { layout, choices, payments, reader, totals } = this;
		checkTitle(layout);
		for (const row of layout.title) if (isTotalInTitle(row, layout)) totals.addTotal(row);
		layout.rows.forEach((row, at) => this.take(row, this.kinds[at]));
		const isTotalConfirmed = totals.check();
		reader.faults.check();
		this.suppliers?.reader.faults.check();
		if (payments.length === 0) throw this.nothingToPay();

		const rows = payments.map(({ row }) => row);
		const remarks = this.marks.remarks(rows);
		const unused = [...layout.leftOver, ...this.documents.otherColumns];
		const doubts = doubtsOf(layout, rows, unused, choices);
		settleDoubts(doubts, choices.takesBills, (warning) => remarks.push(warning));
		remarks.push(...this.remarks());
		return { payments, total: totals.total, isTotalConfirmed, remarks };
	}

	private take(row: Row, kind: RowKind): void {
		const { hiddenRows, markedRows } = this.choices;
		if (kind === 'unused' || kind === 'sameHeadings') return;
		if (kind === 'note') return this.note('note', row);
		if (kind === 'total') return this.totals.addTotal(row);
		if (kind !== 'payment') return this.refuse(row, NOT_PAYMENTS[kind]);
		if (row.hidden && hiddenRows === 'leaveOut') return this.note('hidden', row);
		if (row.hidden && hiddenRows !== 'include') return this.refuse(row, NOT_PAYMENTS.hidden);
		if (this.documents.isSale(row)) return this.leaveOut('sale', row);
		if (this.showsOwed && this.figureOf(row) === 0) return this.leaveOut('settled', row);
		if (row.struck && markedRows === 'leaveOut') return this.leaveOut('marked', row);
		if (row.struck) return this.refuse(row, NOT_PAYMENTS.struck);
		this.takeUnlessMarked(row);
	}

	private takeUnlessMarked(row: Row): void {
		const { markedRows, takesBills } = this.choices;
		const mark = this.marks.against(row);
		// A program's list has its paid and voided bills too, and nobody can remove them from it.
		const isClosed = mark?.isClosed && (this.layout.isItems || !this.layout.hasAccounts);
		if (isClosed) return this.leaveOut('settled', row);
		const foreign = this.marks.foreign(row);
		if (markedRows === 'leaveOut' && (mark || foreign))
			return this.leaveOut(mark ? 'marked' : 'foreign', row);
		if (foreign) return this.refuse(row, `${foreign}. Only rand can be paid from a list.`);

		const supplier = this.bills.supplierOf(row);
		const type = this.marks.oddType(row);
		const odd = type && this.figureOf(row) > 0 ? type : undefined;
		const ofSupplier = supplier?.mark && `in the supplier list, ${supplier.mark.words}`;
		const against = mark?.words ?? ofSupplier ?? (takesBills ? odd : undefined);
		if (markedRows !== 'include') {
			if (against && markedRows === 'leaveOut') return this.leaveOut('marked', row);
			if (against) return this.refuse(row, `${against}. ${NOT_PAYMENTS.marked}`);
			if (row.mayBeStruck) return this.refuse(row, NOT_PAYMENTS.mayBeStruck);
		}
		if (odd) this.note('odd', row);
		this.add(row, supplier);
	}

	private add(row: Row, supplier?: Supplier): void {
		const { bill, amount } = this.bills.read(row, supplier);
		const copy = bill && this.references.copyOf(row.number, bill);
		const isLine =
			this.hasLines &&
			copy?.bill.amount === amount &&
			copy?.bill.payeeName === bill?.payeeName &&
			copy?.bill.payeeAccountNumber === bill?.payeeAccountNumber;
		if (copy && isLine) return this.leaveOut('line', row);
		this.totals.addPayment(row, amount);
		if (!bill) return;
		if (copy) return void this.reader.refuse(row, this.copyWords(bill, copy));
		if (this.suppliers && !bill.payeeAccountNumber) this.note('unlisted', row);
		if (bill.amount > 0 && /^(CN|CRN|C\/N)[-\d /]/i.test(bill.invoiceNumber))
			this.note('creditLike', row);
		// Version 1 has always keyed such a row by its number alone, and must know it again.
		const stored = this.choices.takesBills ? undefined : row.stored?.[this.layout.places.invoice!];
		const uniqueReference = this.references.of(bill, stored ?? bill.invoiceNumber);
		this.payments.push({ row, uniqueReference, bill });
	}

	private copyWords({ period, invoiceNumber }: Bill, { row, whose }: Copy): string {
		const earlier = `${this.reader.unit} ${row}`;
		if (period) {
			const same = whose.includes('account') ? 'account' : 'name';
			return `${earlier} has the same ${same}, and each is paid once in a period. Add the two together, or tell them apart in a column headed Invoice No.`;
		}
		return `${this.reader.heading('invoice')} ${quoted(invoiceNumber)} is also in ${earlier}${whose}. Remove one of the two, or give each its own number.`;
	}

	private figureOf(row: Row): number {
		return (roughFigure(this.reader.cell(row, 'amount')) ?? NaN) * this.documents.sign;
	}

	private note(why: keyof typeof REMARKS, { number }: Row): void {
		if (!this.noted.get(why)?.push(number)) this.noted.set(why, [number]);
	}

	private leaveOut(why: keyof typeof REMARKS, row: Row): void {
		this.totals.leaveOut(row);
		this.note(why, row);
	}

	private refuse(row: Row, words: string): void {
		this.reader.refuse(row, words);
		this.totals.addPayment(row, undefined);
	}

	private remarks(): string[] {
		const { numberRows, numberRemark, unit } = this.reader;
		const about = (rows: number[], words: (named: string) => string): string[] =>
			rows.length > 0 ? [words(rowsInWords(rows, unit))] : [];
		return [
			...[...this.noted].flatMap(([why, rows]) =>
				about(rows, (named) => `${REMARKS[why]}: ${named}.`),
			),
			...about(numberRows, numberRemark),
			...about(
				this.bills.undated,
				(named) =>
					`${this.reader.heading('dueDate')} is not a clear date in ${named}, so it was left empty. Write it as 2027-03-25, or set the option 'Date Order'.`,
			),
			...(this.suppliers?.remarks ?? []),
		];
	}

	private nothingToPay(): Error {
		if (this.noted.has('marked'))
			return badValue(
				'Every row of the list is marked not to be paid',
				'There is nothing to send.',
			);
		const isLeftOut = [...this.noted.keys()].some((why) => why !== 'note');
		if (isLeftOut) return badValue('The list has no bill to pay', this.remarks().join('\n'));
		return badValue(
			`The sheet has no payments below its headings in row ${this.layout.headings.number}`,
			'Check that it is the right file.',
		);
	}
}

/** Gives every payment of the list, or refuses with everything that is wrong. */
export function readList(layout: Layout, choices: Choices, suppliers?: Suppliers): PaymentList {
	return new ListReader(layout, choices, suppliers).read();
}
