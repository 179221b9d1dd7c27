import { columnLetter, isFilled, type Cell, type Row } from '../../../shared/files/table';
import { parseRand } from '../../../shared/values/amount';
import { bankWithCode } from '../../../shared/values/banks';
import { parseAccountNumber, parseBranchCode } from '../../../shared/values/identifiers';
import { attemptNow, badValue } from '../../../shared/values/refusal';
import {
	parseExact,
	parseLine,
	quoted,
	textOfAtMost,
	type Parser,
} from '../../../shared/values/text';
import type { ColumnName } from './headings';
import type { Layout } from './layout';

/** Something to mend, in a sentence that starts with its row. */
export interface Fault {
	row: number;
	words: string;
}

export interface Details {
	payeeName: string;
	payeeBranchCode: string;
	payeeAccountNumber: string;
	amount: number;
	invoiceNumber: string;
	statementReference: string;
	accountHolder: string;
	idNumber: string | null;
}

/* Most cells need no cleaning. Taking those as they are halves the time of a long list. */
const PLAIN_AMOUNT = /^[1-9]\d{0,8}(\.\d\d?)?$/;
const PLAIN_ACCOUNT = /^\d{5,20}$/;
const PLAIN_INVOICE = /^[A-Z]{0,9}-?\d{1,20}$/;

/** Leaves room for the account number in a 'Unique Reference'. */
const parseAnyInvoice = textOfAtMost(75, parseExact);

function parseInvoice(cell: unknown): string {
	return typeof cell === 'string' && PLAIN_INVOICE.test(cell) ? cell : parseAnyInvoice(cell);
}

function parseAmount(cell: unknown): number {
	if (typeof cell === 'string' && PLAIN_AMOUNT.test(cell)) return Number(cell);
	if (typeof cell === 'string' && /^\d{4}-\d\d-\d\d/.test(cell)) {
		throw badValue(`holds a date, ${cell}`, 'Format the cell as a number, and type it again.');
	}
	if (typeof cell === 'string' && /\dE[+-]\d/i.test(cell)) {
		throw badValue(
			`is ${quoted(cell)}, in scientific notation, which can lose digits`,
			'Format the column as a number, and save the file again.',
		);
	}
	return parseRand(cell).value;
}

/** A column formatted as numbers is saved to CSV as it is shown: 1,009,427,726.00. */
const parseAccount: Parser<string> = (cell, warn) => {
	if (typeof cell === 'string' && PLAIN_ACCOUNT.test(cell)) return cell;
	const shown = /^\s*(\d{1,3}(?:[,. ]\d{3}){2,}|\d{5,})(?:[.,]00)?\s*$/.exec(String(cell));
	if (!shown || !/^\s*[1-9].*[,.]/.test(shown[0])) return parseAccountNumber(cell, warn);
	return parseAccountNumber(Number(shown[1].replace(/\D/g, '')), warn);
};

function checkRand(cell: unknown): void {
	if (/^(R|ZAR|rands?)$/i.test(parseLine(cell))) return;
	throw badValue(`is ${quoted(cell)}`, 'Only rand can be paid from a list.');
}

/** A spreadsheet drops the zeros in front of those born from 2000 to 2009. */
function parseIdentity(cell: unknown): string {
	const text = parseExact(cell);
	return /^\d{10,12}$/.test(text) && typeof cell === 'number' ? text.padStart(13, '0') : text;
}

/** Reads the cells of payments, and keeps all that is wrong with them. */
export class RowReader {
	readonly faults: Fault[] = [];
	/** The rows whose account number may have lost a leading zero. */
	readonly numberRows: number[] = [];
	private readonly codes = new Map<unknown, string>();

	constructor(private readonly layout: Layout) {}

	cell({ cells }: Row, column: ColumnName): Cell {
		const place = this.layout.places[column];
		return place === undefined ? '' : (cells[place] ?? '');
	}

	heading(column: ColumnName): string {
		const place = this.layout.places[column] ?? 0;
		const heading = String(this.layout.headings.cells[place] ?? '').replace(/\s+/g, ' ');
		return heading.trim() ? `'${heading.trim().slice(0, 60)}'` : `column ${columnLetter(place)}`;
	}

	refuse({ number }: Row, words: string): undefined {
		this.faults.push({ row: number, words: `Row ${number}: ${words}` });
		return undefined;
	}

	get<T>(row: Row, column: ColumnName, parse: Parser<T>): T | undefined {
		const cell = this.cell(row, column);
		if (!isFilled(cell)) {
			return this.refuse(row, `${this.heading(column)} is empty. Fill it in, or remove the row.`);
		}
		const read = attemptNow(() => parse(cell, () => this.numberRows.push(row.number)));
		if (read.ok) return read.value;
		const { message, advice } = read.refusal;
		return this.refuse(row, `${this.heading(column)} ${message}. ${advice}`);
	}

	private optional<T>(row: Row, column: ColumnName, parse: Parser<T>): T | undefined {
		return isFilled(this.cell(row, column)) ? this.get(row, column, parse) : undefined;
	}

	/** A long list names the same few banks again and again. */
	private readonly parseCode = (cell: unknown): string => {
		const code = this.codes.get(cell) ?? parseBranchCode(cell);
		this.codes.set(cell, code);
		return code;
	};

	/** A branch code is used where there is one. A column headed Branch may hold a town. */
	private branchCode(row: Row): string | undefined {
		const hasBanks = this.layout.places.bank !== undefined;
		if (hasBanks && !/[\d#]/.test(String(this.cell(row, 'branchCode')))) {
			return this.get(row, 'bank', this.parseCode);
		}
		const code = this.get(row, 'branchCode', this.parseCode);
		const [bank, owner] = [this.cell(row, 'bank'), code && bankWithCode(code)];
		if (!owner || !isFilled(bank)) return code;
		const named = attemptNow(() => this.parseCode(bank));
		if (!named.ok || named.value === code) return code;
		return this.refuse(
			row,
			`${this.heading('bank')} is ${quoted(bank)}, but ${this.heading('branchCode')} is ${code}, the code of ${owner.name}. Correct one of them.`,
		);
	}

	/** `amount` is given even where another cell is wrong, so that totals can still be checked. */
	read(row: Row): { details?: Details; amount?: number } {
		const before = this.faults.length;
		const payeeName = this.get(row, 'name', parseLine);
		const invoiceNumber = this.get(row, 'invoice', parseInvoice);
		const details = {
			payeeName,
			payeeBranchCode: this.branchCode(row),
			payeeAccountNumber: this.get(row, 'account', parseAccount),
			amount: this.get(row, 'amount', parseAmount),
			invoiceNumber,
			statementReference:
				(invoiceNumber && this.optional(row, 'statementReference', parseExact)) ?? invoiceNumber,
			accountHolder: (payeeName && this.optional(row, 'holder', parseLine)) ?? payeeName,
			idNumber: this.optional(row, 'idNumber', parseIdentity) ?? null,
		};
		this.optional(row, 'currency', checkRand);
		const isWhole = this.faults.length === before;
		return { details: isWhole ? (details as Details) : undefined, amount: details.amount };
	}
}
