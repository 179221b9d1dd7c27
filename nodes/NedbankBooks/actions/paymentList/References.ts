import {
	listReference,
	referenceStart,
	suppliersInvoice,
} from '../../../shared/values/listReference';
import type { Details } from './RowReader';

interface Listed {
	row: number;
	details: Details;
}

export interface Copy {
	/** The row that has the invoice already. */
	row: number;
	whose: string;
}

/** The money rules take "inv 7" and "INV  7" for one reference. */
function inCapitals(reference: string): string {
	return reference.toUpperCase().replace(/ {2,}/g, ' ');
}

/** Gives the rows of a list their 'Unique Reference', and notices an invoice that comes twice. */
export class References {
	private readonly firstWithNumber = new Map<string, Listed>();
	/** Only for numbers that several rows share, which keeps a long list quick. */
	private readonly shared = new Map<string, number>();

	constructor(private readonly isInvoiceAlone: boolean) {}

	of({ invoiceNumber, payeeAccountNumber }: Details): string {
		return this.isInvoiceAlone ? invoiceNumber : listReference(invoiceNumber, payeeAccountNumber);
	}

	/** Takes note of the row, unless it is a copy. */
	copyOf(row: number, details: Details): Copy | undefined {
		const number = (this.isInvoiceAlone ? inCapitals : referenceStart)(details.invoiceNumber);
		const first = this.firstWithNumber.get(number);
		if (!first) return void this.firstWithNumber.set(number, { row, details });
		if (this.isInvoiceAlone) return { row: first.row, whose: '' };

		this.note(first);
		for (const [key, whose] of this.keysOf(details)) {
			const earlier = this.shared.get(key);
			if (earlier) return { row: earlier, whose };
		}
		return void this.note({ row, details });
	}

	private note({ row, details }: Listed): void {
		for (const [key] of this.keysOf(details)) this.shared.set(key, row);
	}

	private keysOf(details: Details): Array<[key: string, whose: string]> {
		return [
			[this.of(details), ', for the same account'],
			[suppliersInvoice(details.payeeName, details.invoiceNumber), ', for the same supplier'],
		];
	}
}
