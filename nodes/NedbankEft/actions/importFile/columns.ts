import type { Figure } from '../../../shared/files/csv';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, quoted } from '../../../shared/values/text';
import type { Transfer } from '../transfer/transfer';

export interface Column {
	name: string;
	cell(transfer: Transfer): string | Figure;
	/** The file could not say whom to pay, or how much, without it. */
	isNeeded?: boolean;
}

/** In the order that one public project gives, which is the only source for it. */
export const COLUMNS: Column[] = [
	{ name: 'From Account Number', cell: (one) => one.DebtorAccount.AccountNumber },
	{ name: 'From Account Name', cell: (one) => one.DebtorAccount.AccountHolder },
	{ name: 'My Statement Description', cell: (one) => one.Description },
	{
		name: 'Beneficiary Account Number',
		cell: (one) => one.CreditorAccount.AccountNumber,
		isNeeded: true,
	},
	{ name: 'Beneficiary Sub-Account Number', cell: () => '' },
	{ name: 'Branch Code', cell: (one) => one.CreditorAccount.BankCode, isNeeded: true },
	{ name: 'Beneficiary Name', cell: (one) => one.CreditorAccount.AccountHolder },
	{ name: 'Beneficiary Statement Description', cell: (one) => one.Reference },
	{ name: 'Amount', cell: (one) => ({ figure: one.TransactionAmount.Amount }), isNeeded: true },
	{ name: 'Notification Details', cell: () => '' },
];

const EMPTY: Column = { name: 'Empty', cell: () => '' };

export const USUAL_ORDER = COLUMNS.map(({ name }) => name).join(', ');

/** The node says "payee" and "holder" where the bank's screen says "beneficiary" and "name". */
function essence(name: string): string {
	return name
		.toLowerCase()
		.replace('payee', 'beneficiary')
		.replace('holder', 'name')
		.replace(/[^a-z]/g, '');
}

function columnNamed(name: string): Column {
	if (name.trim() === '') return EMPTY;
	const column = [...COLUMNS, EMPTY].find((one) => essence(one.name) === essence(name));
	if (column) return column;
	throw badValue(
		`names ${quoted(name.trim())}, which is not a column`,
		`Use these, with commas between them: ${USUAL_ORDER}. Empty leaves a column blank.`,
	);
}

export function parseColumns(value: unknown): Column[] {
	// Headings copied from a spreadsheet come with tabs or line breaks between them.
	const listed = typeof value === 'string' ? value.trim().replace(/,?(\t|\r?\n)/g, ',') : value;
	const columns = parseLine(listed).split(/[,;]/).map(columnNamed);
	const missing = COLUMNS.filter((one) => one.isNeeded && !columns.includes(one));
	if (missing.length === 0) return columns;
	throw badValue(
		`lacks ${missing.map(({ name }) => name).join(' and ')}`,
		'Add it where the import screen of NetBank Business shows it.',
	);
}
