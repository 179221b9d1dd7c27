import { trimmedAt } from '../../../shared/files/headings/Finder';
import { BILL_ID } from '../../../shared/files/headings/paymentWords';
import { Dates } from '../../../shared/files/statements/cells';
import type { Row } from '../../../shared/files/table';
import { attemptNow } from '../../../shared/values/refusal';
import { parseExact, quoted } from '../../../shared/values/text';
import { parseInvoice, parseName, parsePayment, parseSigned } from './cells';
import type { Choices } from './choices';
import type { Documents } from './Documents';
import type { Layout } from './layout';
import type { Payee, RowReader } from './RowReader';
import type { Supplier, Suppliers } from './Suppliers';

export interface Bill extends Payee {
	/** Negative for a credit note. */
	amount: number;
	invoiceNumber: string;
	statementReference: string;
	dueDate: string | null;
	period: string | null;
	billId: string | null;
}

/** SARS's payment reference number, such as 7001234567LC2027031. */
const SARS_REFERENCE = /^\d{10}[A-Z]{1,2}\d{7,8}$/i;

/** Turns a row into a bill, with what a supplier list adds to it. */
export class BillReader {
	/** The rows whose due date is no date, or could be two. */
	readonly undated: number[] = [];
	private readonly dates: Dates;
	private readonly idPlaces: number[];

	constructor(
		private readonly layout: Layout,
		private readonly choices: Choices,
		private readonly reader: RowReader,
		private readonly documents: Documents,
		private readonly suppliers?: Suppliers,
	) {
		const { headings, rows, places } = layout;
		const columns = [...headings.cells.keys()].filter(
			(at) => at === places.dueDate || /date|datum/i.test(String(headings.cells[at])),
		);
		// In a sheet, ID is more likely a person's.
		const isId = (heading: string): boolean =>
			BILL_ID.test(heading) && (!!layout.isItems || heading.length > 2);
		this.idPlaces = [...headings.cells.keys()].filter((at) => isId(trimmedAt(headings, at)));
		const isDated = places.dueDate !== undefined && choices.takesBills;
		const cells = isDated ? columns.flatMap((at) => rows.map((row) => row.cells[at] ?? '')) : [];
		this.dates = new Dates(choices.dateOrder ?? Dates.orderIn(cells));
	}

	supplierOf(row: Row): Supplier | undefined {
		const { reader } = this;
		return this.suppliers?.find(String(reader.cell(row, 'name')).trim(), reader.cell(row, 'code'));
	}

	/** `amount` is given even where another cell is wrong, so that totals can still be checked. */
	read(row: Row, supplier?: Supplier): { bill?: Bill; amount?: number } {
		const { reader, choices } = this;
		const before = reader.faults.count;
		const name = this.nameOf(row, supplier);
		const isOfPeriod = choices.period !== undefined && !reader.has(row, 'invoice');
		const invoiceNumber = isOfPeriod ? choices.period : this.invoiceOf(row);
		const payee = this.payeeOf(row, name, supplier?.payee);
		const amount = this.amountOf(row);
		const own = invoiceNumber && this.referenceOf(row);
		if (reader.faults.count > before || !invoiceNumber || amount === undefined) return { amount };

		const { invoice, statementReference } = this.layout.places;
		const isRequired = own && (own !== invoiceNumber || invoice === statementReference);
		const sars = invoiceNumber.length === 19 && SARS_REFERENCE.test(invoiceNumber);
		const required = isRequired ? own : sars ? invoiceNumber : supplier?.payee.requiredReference;
		const bill: Bill = {
			payeeName: payee.payeeName,
			payeeBranchCode: payee.payeeBranchCode,
			payeeAccountNumber: payee.payeeAccountNumber,
			amount,
			invoiceNumber,
			statementReference: required ?? invoiceNumber,
			accountHolder: payee.accountHolder,
			idNumber: payee.idNumber,
			dueDate: this.dueDateOf(row),
			requiredReference: required ?? null,
			payeeEmail: payee.payeeEmail,
			mobileNumber: payee.mobileNumber,
			period: isOfPeriod ? invoiceNumber : null,
			billId: this.idPlaces.map((place) => trimmedAt(row, place)).find(Boolean) ?? null,
		};
		return { bill, amount };
	}

	private referenceOf(row: Row): string | undefined {
		if (this.choices.takesBills) return this.reader.reference(row);
		return this.reader.optional(row, 'statementReference', parseExact);
	}

	private nameOf(row: Row, supplier?: Supplier): string {
		const { reader, layout } = this;
		if (reader.has(row, 'name')) return reader.get(row, 'name', parseName) ?? '';
		if (supplier) return supplier.payee.payeeName;
		if (layout.places.name !== undefined) return reader.get(row, 'name', parseName) ?? '';
		const why = layout.groups
			? "it stands under no supplier's name. Move it under one."
			: `${reader.heading('code')} is ${quoted(reader.cell(row, 'code'))}, which the supplier list does not have. Add that supplier to it.`;
		return reader.refuse(row, why) ?? '';
	}

	/** A program that was given no number for a bill still has its own. */
	private invoiceOf(row: Row): string | undefined {
		const { reader, layout } = this;
		const isOwn = !reader.has(row, 'invoice') && reader.has(row, 'number') && !layout.hasAccounts;
		return reader.get(row, isOwn ? 'number' : 'invoice', parseInvoice);
	}

	private payeeOf(row: Row, name: string, listed?: Payee): Payee {
		const { reader, layout } = this;
		const hasOwn = layout.hasAccounts && (!listed || reader.hasBankDetails(row));
		const own = reader.payee(row, hasOwn, name);
		if (!listed) return own;
		const [ours, theirs] = [own, listed].map((one) => one.payeeAccountNumber?.replace(/^0+/, ''));
		if (ours && theirs && ours !== theirs) {
			reader.refuse(
				row,
				`${reader.heading('account')} is ${own.payeeAccountNumber}, but the supplier list has ${listed.payeeAccountNumber}. Ask the supplier which is right, on a number that you already have.`,
			);
		}
		const payee = hasOwn ? own : listed;
		return {
			...payee,
			payeeName: name,
			idNumber: own.idNumber ?? listed.idNumber,
			payeeEmail: listed.payeeEmail ?? own.payeeEmail,
			mobileNumber: own.mobileNumber ?? listed.mobileNumber,
		};
	}

	private amountOf(row: Row): number | undefined {
		const { reader, documents, choices } = this;
		const isCredit = documents.isCredit(row);
		if (isCredit && !choices.takesBills) {
			return reader.refuse(
				row,
				'it is a credit note, which is never paid. Remove the row, or use a new Nedbank Books node with a payment run, which takes it off.',
			);
		}
		const takesCredits = choices.takesBills && !documents.isAllNegative;
		if (documents.sign > 0 && !takesCredits) return reader.get(row, 'amount', parsePayment);
		if (documents.sign > 0 && !isCredit) return reader.get(row, 'amount', parseSigned);
		return reader.get(row, 'amount', (cell) => {
			const amount = parseSigned(cell) * documents.sign;
			if (!choices.takesBills) return parsePayment(amount);
			return isCredit ? -Math.abs(amount) : amount;
		});
	}

	private dueDateOf(row: Row): string | null {
		if (!this.choices.takesBills || !this.reader.has(row, 'dueDate')) return null;
		const cell = String(this.reader.cell(row, 'dueDate')).replace(
			/(?<=^\d{4}-\d\d-\d\d)T00:00.*/,
			'',
		);
		const day = attemptNow(() => this.dates.read(cell));
		if (day.ok && day.value) return day.value;
		this.undated.push(row.number);
		return null;
	}
}
