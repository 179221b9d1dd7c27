import { isFilled, type Row } from '../../../shared/files/table';
import { parseLevel } from '../../../shared/values/amount';
import { attemptNow } from '../../../shared/values/refusal';
import { centsOf, writtenAmount } from '../../../shared/values/writtenAmount';
import { figureBesideLabel } from './rowKinds';
import type { RowReader } from './RowReader';

interface Stated {
	row: Row;
	/** In cents, what it may be the total of: the rows since the last total, or all above it. */
	sums: number[];
	/** The same, with the rows that were left out. */
	withLeftOut: number[];
}

/** Adds up the payments as they are read, and holds each totals row against them. */
export class Totals {
	private readonly stated: Stated[] = [];
	private cents = { all: 0, section: 0, payee: 0 };
	private leftOut = { all: 0, section: 0 };
	private payee: unknown;
	private isComplete = true;

	constructor(private readonly reader: RowReader) {}

	get total(): number {
		return this.cents.all / 100;
	}

	addPayment(row: Row, amount: number | undefined): void {
		if (amount === undefined) this.isComplete = false;
		const cents = centsOf(amount ?? 0);
		const payee = this.reader.cell(row, 'account');
		this.cents.all += cents;
		this.cents.section += cents;
		this.cents.payee = cents + (payee === this.payee ? this.cents.payee : 0);
		this.payee = payee;
	}

	/** A sheet's own sum may or may not count a row that is marked as paid. */
	leaveOut(row: Row): void {
		const read = attemptNow(() => parseLevel(this.reader.cell(row, 'amount')));
		const cents = read.ok ? centsOf(read.value) : 0;
		this.leftOut = { all: this.leftOut.all + cents, section: this.leftOut.section + cents };
	}

	addTotal(row: Row): void {
		const { all, section, payee } = this.cents;
		const withLeftOut = [all + this.leftOut.all, section + this.leftOut.section];
		this.stated.push({ row, sums: [all, section, payee], withLeftOut });
		this.leftOut.section = 0;
		this.cents = { all, section: 0, payee: 0 };
	}

	/** Says whether a total confirms the whole list. */
	check(): boolean {
		// An amount that cannot be read has been reported, and would make every total wrong.
		if (!this.isComplete) return false;
		const checked = this.stated.flatMap((stated) => {
			const cents = this.statedIn(stated.row);
			return cents === undefined ? [] : { ...stated, cents };
		});
		for (const { row, sums, withLeftOut, cents } of checked) {
			const [above, section, payee] = sums;
			const isSubtotal = cents === payee && row !== checked.at(-1)?.row;
			const whole = [this.cents.all, this.cents.all + this.leftOut.all];
			if (isSubtotal || [...whole, above, section, ...withLeftOut].includes(cents)) continue;
			const expected = checked.length > 1 && section > 0 ? section : above || this.cents.all;
			this.reader.refuse(
				row,
				`the total under ${this.reader.heading('amount')} is ${writtenAmount(cents / 100)}, but the payments add up to ${writtenAmount(expected / 100)}. Look for a row that is missing or changed, or correct the total.`,
			);
		}
		return checked.some(({ cents }) => cents === this.cents.all);
	}

	private statedIn(row: Row): number | undefined {
		const cell = this.reader.cell(row, 'amount');
		const stated = isFilled(cell) && attemptNow(() => parseLevel(cell)).ok;
		const beside = stated ? undefined : figureBesideLabel(row);
		if (beside !== undefined) return centsOf(parseLevel(beside));
		const total = isFilled(cell) ? this.reader.get(row, 'amount', parseLevel) : undefined;
		return total === undefined ? undefined : centsOf(total);
	}
}
