import type { Row } from '../../../shared/files/table';
import { badValue, type Refusal } from '../../../shared/values/refusal';
import { quoted } from '../../../shared/values/text';
import type { Layout } from './layout';
import { Marks } from './marks';
import { References } from './References';
import { isTotalInTitle, kindOf } from './rowKinds';
import { RowReader, type Details, type Fault } from './RowReader';
import { Totals } from './totals';

export interface Payment {
	row: Row;
	uniqueReference: string;
	details: Details;
}

export interface PaymentList {
	payments: Payment[];
	total: number;
	/** A totals row in the sheet says the same. */
	isTotalConfirmed: boolean;
	/** What the approver should know. */
	remarks: string[];
}

export interface Choices {
	hiddenRows: string;
	markedRows: string;
	referenceFrom: string;
}

const MOST_FAULTS = 500;
const MOST_ROWS_NAMED = 20;

const NOT_PAYMENTS = {
	split:
		'it has more cells than there are headings, so a name or an amount such as 1250,50 was cut in two. Put that cell in quotation marks, or save the sheet as an Excel workbook (.xlsx).',
	otherHeadings:
		'a second list with other headings starts here. Keep one list on the tab, under one row of headings.',
	struck: 'it is struck through. Remove the row, or take the line off it if it must be paid.',
	marked: "Remove the row, or say what to do in the option 'Rows Marked Paid or On Hold'.",
	hidden:
		"it is hidden or filtered out. Show it or remove it, or say what to do in the option 'Hidden Rows'.",
};

function allOf(faults: Fault[]): Refusal {
	const lines = faults.sort((a, b) => a.row - b.row).map(({ words }) => words);
	const rows = [...new Set(faults.map(({ row }) => row))];
	const more = lines.length > MOST_FAULTS ? [`And ${lines.length - MOST_FAULTS} more.`] : [];
	return badValue(
		`The list needs mending in ${rowsInWords(rows)}`,
		[...lines.slice(0, MOST_FAULTS), ...more].join('\n'),
	);
}

function rowsInWords(rows: number[]): string {
	const more = rows.length > MOST_ROWS_NAMED ? ` and ${rows.length - MOST_ROWS_NAMED} more` : '';
	return `${rows.length === 1 ? 'row' : 'rows'} ${rows.slice(0, MOST_ROWS_NAMED).join(', ')}${more}`;
}

function remark(rows: number[], words: (named: string) => string): string[] {
	return rows.length > 0 ? [words(rowsInWords(rows))] : [];
}

/** Gives every payment of the sheet, or refuses with everything that is wrong. */
export function readList(layout: Layout, choices: Choices): PaymentList {
	const { hiddenRows, markedRows, referenceFrom } = choices;
	const marks = new Marks(layout);
	const reader = new RowReader(layout);
	const totals = new Totals(reader);
	const payments: Payment[] = [];
	const references = new References(referenceFrom === 'invoice');
	const [notes, leftOut, marked]: number[][] = [[], [], []];

	function addPayment(row: Row): void {
		const { details, amount } = reader.read(row);
		totals.addPayment(row, amount);
		if (!details) return;
		const copy = references.copyOf(row.number, details);
		if (!copy) return void payments.push({ row, uniqueReference: references.of(details), details });
		reader.refuse(
			row,
			`${reader.heading('invoice')} ${quoted(details.invoiceNumber)} is also in row ${copy.row}${copy.whose}. Remove one of the two, or give each its own number.`,
		);
	}

	function addUnlessMarked(row: Row): void {
		const mark = markedRows === 'include' ? undefined : marks.against(row);
		if (!mark) return addPayment(row);
		totals.leaveOut(row);
		if (markedRows === 'leaveOut') marked.push(row.number);
		else reader.refuse(row, `${mark}. ${NOT_PAYMENTS.marked}`);
	}

	for (const row of layout.title) if (isTotalInTitle(row, layout)) totals.addTotal(row);
	for (const row of layout.rows) {
		const kind = kindOf(row, layout);
		if (kind === 'unused' || kind === 'sameHeadings') continue;
		if (kind === 'note') notes.push(row.number);
		else if (kind === 'total') totals.addTotal(row);
		else if (kind === 'split' || kind === 'otherHeadings') {
			reader.refuse(row, NOT_PAYMENTS[kind]);
			totals.addPayment(row, undefined);
		} else {
			const isShown = !row.hidden || hiddenRows === 'include';
			if (isShown && !row.struck) addUnlessMarked(row);
			else if (!isShown && hiddenRows === 'leaveOut') leftOut.push(row.number);
			else {
				reader.refuse(row, isShown ? NOT_PAYMENTS.struck : NOT_PAYMENTS.hidden);
				totals.addPayment(row, undefined);
			}
		}
	}
	const isTotalConfirmed = totals.check();
	if (reader.faults.length > 0) throw allOf(reader.faults);
	if (payments.length === 0 && marked.length > 0)
		throw badValue('Every row of the list is marked not to be paid', 'There is nothing to send.');
	if (payments.length === 0) {
		throw badValue(
			`The sheet has no payments below its headings in row ${layout.headings.number}`,
			'Check that it is the right file.',
		);
	}
	const remarks = [
		...marks.remarks(payments.map(({ row }) => row)),
		...remark(marked, (rows) => `Left out, as marked not to be paid: ${rows}.`),
		...remark(notes, (rows) => `Left out, with no amount and no account number: ${rows}.`),
		...remark(leftOut, (rows) => `Left out, as hidden: ${rows}.`),
		...remark(
			reader.numberRows,
			(rows) =>
				`${reader.heading('account')} is a number in ${rows}, so a leading zero may be gone. Format the column as text.`,
		),
	];
	return { payments, total: totals.total, isTotalConfirmed, remarks };
}
