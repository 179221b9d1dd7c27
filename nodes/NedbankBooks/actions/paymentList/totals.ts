import { isFilled, type Row } from '../../../shared/files/table';
import { parseLevel } from '../../../shared/values/amount';
import { attemptNow } from '../../../shared/values/refusal';
import { centsOf, writtenAmount } from '../../../shared/values/writtenAmount';
import { figureBesideLabel } from './rowKinds';
import type { RowReader } from './RowReader';

/** In cents: of every row, of those since the last total, and of the last payee's. */
class Tally {
	all = 0;
	section = 0;
	payee = 0;

	add(cents: number, isSamePayee: boolean): void {
		this.all += cents;
		this.section += cents;
		this.payee = cents + (isSamePayee ? this.payee : 0);
	}
}

interface Stated {
	row: Row;
	/** Each tally as it stood at that row. */
	tallies: Array<Pick<Tally, 'all' | 'section' | 'payee'>>;
}

/** Adds up the payments as they are read, and holds each totals row against them. */
export class Totals {
	private readonly stated: Stated[] = [];
	private readonly paid = new Tally();
	/** A sheet's own sum may count the rows that are left out, and may add a credit note. */
	private readonly withLeftOut = new Tally();
	private readonly asWritten = new Tally();
	private payee: unknown;
	private isComplete = true;

	/** `sign` is -1 where the sheet shows what is owed as negative. */
	constructor(
		private readonly reader: RowReader,
		private readonly sign: number,
	) {}

	get total(): number {
		return this.paid.all / 100;
	}

	addPayment(row: Row, amount: number | undefined): void {
		if (amount === undefined) this.isComplete = false;
		const cents = centsOf(amount ?? 0);
		const payee = this.reader.cell(row, 'account') || this.reader.cell(row, 'name');
		const isSame = payee === this.payee;
		this.paid.add(cents, isSame);
		this.withLeftOut.add(cents, isSame);
		this.asWritten.add(cents < 0 ? this.writtenIn(row) : cents, isSame);
		this.payee = payee;
	}

	leaveOut(row: Row): void {
		for (const tally of [this.withLeftOut, this.asWritten]) tally.add(this.writtenIn(row), true);
	}

	addTotal(row: Row): void {
		this.stated.push({ row, tallies: this.tallies.map((tally) => ({ ...tally })) });
		for (const tally of this.tallies) tally.section = tally.payee = 0;
	}

	/** Says whether a total confirms the whole list. */
	check(): boolean {
		// An amount that cannot be read has been reported, and would make every total wrong.
		if (!this.isComplete) return false;
		const checked = this.stated.flatMap((stated) => {
			const cents = this.statedIn(stated.row);
			return cents === undefined ? [] : { ...stated, cents: cents * this.sign };
		});
		const whole = this.tallies.map(({ all }) => all);
		for (const { row, tallies, cents } of checked) {
			const [{ all: above, section, payee }] = tallies;
			const isSubtotal = cents === payee && row !== checked.at(-1)?.row;
			const isSum = tallies.some(({ all, section }) => cents === all || cents === section);
			if (isSubtotal || isSum || whole.includes(cents)) continue;
			const expected = checked.length > 1 && section > 0 ? section : above || this.paid.all;
			this.reader.refuse(
				row,
				`the total under ${this.reader.heading('amount')} is ${writtenAmount(cents / 100)}, but the payments add up to ${writtenAmount(expected / 100)}. Look for a row that is missing or changed, or correct the total.`,
			);
		}
		return checked.some(({ cents }) => cents === this.paid.all);
	}

	private get tallies(): Tally[] {
		return [this.paid, this.withLeftOut, this.asWritten];
	}

	private writtenIn(row: Row): number {
		const read = attemptNow(() => parseLevel(this.reader.cell(row, 'amount')));
		return read.ok ? centsOf(read.value) * this.sign : 0;
	}

	private statedIn(row: Row): number | undefined {
		const cell = this.reader.cell(row, 'amount');
		const stated = isFilled(cell) && attemptNow(() => parseLevel(cell)).ok;
		const beside = stated || String(cell).startsWith('#') ? undefined : figureBesideLabel(row);
		if (beside !== undefined) return centsOf(parseLevel(beside));
		const total = isFilled(cell) ? this.reader.get(row, 'amount', parseLevel) : undefined;
		return total === undefined ? undefined : centsOf(total);
	}
}
