import type { Told } from '../../../shared/files/headings/Finder';
import type { ColumnName } from '../../../shared/files/headings/paymentWords';
import type { DateOrder } from '../../../shared/files/statements/cells';

/** What the user set on the node. */
export interface Choices extends Told<ColumnName> {
	named: Partial<Record<ColumnName, string>>;
	tab?: string;
	hiddenRows: string;
	markedRows: string;
	referenceFrom: string;
	/** From version 1.1 a list is of bills, which may be credits or lack bank details. */
	takesBills: boolean;
	suppliersOnly: boolean;
	/** Stands for the invoice number in a list of salaries. */
	period?: string;
	dateOrder?: DateOrder;
}
