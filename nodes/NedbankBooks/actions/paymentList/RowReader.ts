import { Faults } from '../../../shared/files/headings/Faults';
import type { ColumnName } from '../../../shared/files/headings/paymentWords';
import { columnLetter, isFilled, type Cell, type Row } from '../../../shared/files/table';
import { bankWithCode } from '../../../shared/values/banks';
import { parseBranchCode, parseMobile } from '../../../shared/values/identifiers';
import { attemptNow } from '../../../shared/values/refusal';
import { parseExact, parseLine, quoted, type Parser } from '../../../shared/values/text';
import { parseAccount, parseIdentity } from './cells';
import type { Layout } from './layout';

/** Who is paid, and where. */
export interface Payee {
	payeeName: string;
	payeeBranchCode: string | null;
	payeeAccountNumber: string | null;
	accountHolder: string;
	idNumber: string | null;
	payeeEmail: string | null;
	mobileNumber: string | null;
	requiredReference: string | null;
}

/** Reads the cells of a list, and keeps all that is wrong with them. */
export class RowReader {
	readonly faults: Faults;
	/** The rows whose account number may have lost a leading zero. */
	readonly numberRows: number[] = [];
	readonly unit: 'row' | 'item';
	private readonly places: Map<string, number | undefined>;
	private readonly codes = new Map<unknown, string>();

	constructor(
		private readonly layout: Layout,
		subject = 'The list',
	) {
		this.places = new Map(Object.entries(layout.places));
		this.unit = layout.isItems ? 'item' : 'row';
		this.faults = new Faults(subject, this.unit);
	}

	cell(row: Row, column: ColumnName): Cell {
		const place = this.places.get(column);
		const cell = place === undefined ? '' : (row.cells[place] ?? '');
		return column === 'name' ? (this.layout.groups?.owners.get(row) ?? cell) : cell;
	}

	has(row: Row, column: ColumnName): boolean {
		return isFilled(this.cell(row, column));
	}

	heading(column: ColumnName): string {
		const place = this.layout.places[column];
		if (place === undefined) return `the ${column}`;
		const heading = String(this.layout.headings.cells[place] ?? '').replace(/\s+/g, ' ');
		return heading.trim() ? `'${heading.trim().slice(0, 60)}'` : `column ${columnLetter(place)}`;
	}

	refuse({ number }: Row, words: string): undefined {
		this.faults.add(number, words);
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

	optional<T>(row: Row, column: ColumnName, parse: Parser<T>): T | undefined {
		return this.has(row, column) ? this.get(row, column, parse) : undefined;
	}

	hasBankDetails(row: Row): boolean {
		return this.has(row, 'account') || this.has(row, 'bank') || this.has(row, 'branchCode');
	}

	/** What is wrong with the row has been reported, and is left empty. */
	payee(row: Row, withAccount: boolean, payeeName = this.get(row, 'name', parseLine) ?? ''): Payee {
		const email = String(this.cell(row, 'email')).trim();
		return {
			payeeName,
			payeeBranchCode: (withAccount && this.branchCode(row)) || null,
			payeeAccountNumber: (withAccount && this.get(row, 'account', parseAccount)) || null,
			accountHolder: (payeeName && this.optional(row, 'holder', parseLine)) ?? payeeName,
			idNumber: this.optional(row, 'idNumber', parseIdentity) ?? null,
			payeeEmail: email.includes('@') ? email : null,
			mobileNumber: this.mobileNumber(row),
			requiredReference: null,
		};
	}

	/** What the payee wants to see on their statement. */
	reference(row: Row): string | undefined {
		return (
			this.optional(row, 'requiredReference', parseExact) ??
			this.optional(row, 'statementReference', parseExact)
		);
	}

	/** Most lists have one only for phoning, so a landline stops nothing. */
	private mobileNumber(row: Row): string | null {
		if (!this.has(row, 'mobile')) return null;
		const read = attemptNow(() => parseMobile(this.cell(row, 'mobile'), () => {}));
		return read.ok ? read.value.local : null;
	}

	/** A long list names the same few banks again and again. */
	private readonly parseCode = (cell: unknown): string => {
		if (!this.codes.has(cell)) this.codes.set(cell, parseBranchCode(cell));
		return this.codes.get(cell)!;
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

	get numberRemark(): (rows: string) => string {
		return (rows) =>
			`${this.heading('account')} is a number in ${rows}, so a leading zero may be gone. Format the column as text.`;
	}
}
