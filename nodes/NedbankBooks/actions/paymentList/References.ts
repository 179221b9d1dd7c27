import {
	listReference,
	referenceStart,
	suppliersInvoice,
} from '../../../shared/values/listReference';
import type { Bill } from './BillReader';

interface Listed {
	row: number;
	bill: Bill;
}

export interface Copy extends Listed {
	whose: string;
}

/** The money rules take "inv 7" and "INV  7" for one reference. */
function inCapitals(reference: string): string {
	return reference.toUpperCase().replace(/ {2,}/g, ' ');
}

/** Nearly every number is left as it is by `referenceStart`, which is slow to find that out. */
const PLAIN = /^[A-Z1-9][A-Z\d-]*$/;

function keyOf(invoiceNumber: string, isAlone: boolean): string {
	if (PLAIN.test(invoiceNumber)) return invoiceNumber;
	return isAlone ? inCapitals(invoiceNumber) : referenceStart(invoiceNumber).slice(0, -1);
}

/** Gives the rows of a list their 'Unique Reference', and notices an invoice that comes twice. */
export class References {
	private readonly firstWithNumber = new Map<string, Listed>();
	/** Only for numbers that several rows share, which keeps a long list quick. */
	private readonly shared = new Map<string, Listed>();

	constructor(private readonly isInvoiceAlone: boolean) {}

	/** Null for a bill whose account is not known yet. */
	of({ payeeAccountNumber: account, period }: Bill, invoiceNumber: string): string | null {
		if (this.isInvoiceAlone && !period) return invoiceNumber;
		if (!account) return null;
		const isPlain = account[0] !== '0' && PLAIN.test(invoiceNumber);
		return isPlain ? `${invoiceNumber}/${account}` : listReference(invoiceNumber, account);
	}

	/** Takes note of the row, unless it is a copy. */
	copyOf(row: number, bill: Bill): Copy | undefined {
		const isAlone = this.isInvoiceAlone && !bill.period;
		const number = keyOf(bill.invoiceNumber, isAlone);
		const first = this.firstWithNumber.get(number);
		if (!first) return void this.firstWithNumber.set(number, { row, bill });
		if (isAlone) return { ...first, whose: '' };

		this.note(first);
		for (const [key, whose] of this.keysOf(bill)) {
			const earlier = this.shared.get(key);
			if (earlier) return { ...earlier, whose };
		}
		return void this.note({ row, bill });
	}

	private note(listed: Listed): void {
		for (const [key] of this.keysOf(listed.bill)) this.shared.set(key, listed);
	}

	private keysOf(bill: Bill): Array<[key: string, whose: string]> {
		const byAccount = this.of(bill, bill.invoiceNumber);
		const byName = suppliersInvoice(bill.payeeName, bill.invoiceNumber);
		const keys: Array<[string, string]> = [[byName, ', for the same supplier']];
		return byAccount ? [[byAccount, ', for the same account'], ...keys] : keys;
	}
}
