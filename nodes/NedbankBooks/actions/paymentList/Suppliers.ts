import { rowsInWords } from '../../../shared/files/headings/Faults';
import { plain } from '../../../shared/files/headings/vocabulary';
import type { Cell, Row } from '../../../shared/files/table';
import { suppliersInvoice } from '../../../shared/values/listReference';
import { badValue } from '../../../shared/values/refusal';
import { quoted } from '../../../shared/values/text';
import type { Layout } from './layout';
import { Marks, type Mark } from './marks';
import { kindOf } from './rowKinds';
import { RowReader, type Payee } from './RowReader';

export interface Supplier {
	row: Row;
	payee: Payee;
	/** What the supplier list says against paying them. */
	mark?: Mark;
}

function nameKey(name: Cell): string {
	return `name ${suppliersInvoice(String(name).slice(0, 200), '')}`;
}

/** A supplier list. A row is checked only when it is needed, so an old supplier stops no run. */
export class Suppliers {
	readonly reader: RowReader;
	private readonly rows: Row[];
	private readonly byKey = new Map<string, Row[]>();
	private readonly read = new Map<Row, Supplier>();
	private readonly marks: Marks;

	constructor(layout: Layout) {
		const reader = (this.reader = new RowReader(layout, 'The supplier list'));
		this.marks = new Marks(layout, false);
		this.rows = layout.rows.filter((row) => !/unused|sameHeadings/.test(kindOf(row, layout)));
		for (const row of this.rows) {
			const keys = [nameKey(reader.cell(row, 'name')), `code ${plain(reader.cell(row, 'code'))}`];
			for (const key of keys) {
				if (!this.byKey.has(key)) this.byKey.set(key, []);
				this.byKey.get(key)!.push(row);
			}
		}
	}

	find(name: Cell, code: Cell): Supplier | undefined {
		const byCode = plain(code) ? this.byKey.get(`code ${plain(code)}`) : undefined;
		// Two programs can give one code to different suppliers, so a name is never overruled.
		const named = name === '' ? byCode : this.byKey.get(nameKey(name));
		if (!named) return undefined;
		const both = named.length > 1 && byCode?.length === 1 && named.includes(byCode[0]);
		const rows = (both ? byCode : named).filter((row) => !row.struck);
		const banked = rows.filter((row) => this.reader.hasBankDetails(row));
		if (banked.length < 2) return rows[0] && this.supplierIn(banked[0] ?? rows[0]);
		const supplier = this.onlyOne(banked);
		// The next bill of this supplier need not compare them again.
		if (!both) named.splice(0, named.length, supplier.row);
		return supplier;
	}

	/** Every supplier that has bank details. */
	all(): { suppliers: Supplier[]; remarks: string[] } {
		const isUsable = (row: Row): boolean => this.reader.hasBankDetails(row) && !row.struck;
		const suppliers = this.rows.filter(isUsable).flatMap((row) => {
			if (!this.reader.has(row, 'name')) return this.supplierIn(row);
			const supplier = this.find(this.reader.cell(row, 'name'), this.reader.cell(row, 'code'));
			return supplier?.row === row ? supplier : [];
		});
		this.reader.faults.check();
		if (suppliers.length === 0)
			throw badValue('The supplier list has no bank details', 'Check that it is the right file.');
		const without = this.rows.filter((row) => !isUsable(row)).map(({ number }) => number);
		const named = rowsInWords(without, this.reader.unit);
		const leftOut = `Left out, as struck through or with no bank details: ${named}.`;
		return { suppliers, remarks: [...(without.length > 0 ? [leftOut] : []), ...this.remarks] };
	}

	get remarks(): string[] {
		const { numberRows, numberRemark, unit } = this.reader;
		if (numberRows.length === 0) return [];
		return [numberRemark(`${rowsInWords(numberRows, unit)} of the supplier list`)];
	}

	private onlyOne(rows: Row[]): Supplier {
		const [first, ...others] = rows.map((row) => this.supplierIn(row));
		const accountOf = ({ payee }: Supplier): string =>
			`${payee.payeeBranchCode} ${payee.payeeAccountNumber}`;
		for (const other of others.filter((one) => accountOf(one) !== accountOf(first))) {
			this.reader.refuse(
				other.row,
				`${quoted(first.payee.payeeName)} is also in ${this.reader.unit} ${first.row.number}, with another account. Keep the right one.`,
			);
		}
		return first;
	}

	private supplierIn(row: Row): Supplier {
		const known = this.read.get(row);
		if (known) return known;
		const payee = this.reader.payee(row, this.reader.hasBankDetails(row));
		payee.requiredReference = this.reader.reference(row) ?? null;
		const supplier = { row, payee, mark: this.marks.against(row) };
		this.read.set(row, supplier);
		return supplier;
	}
}
