import type { Figure } from '../../../shared/files/csv';
import { FILE_TEXT_LENGTH, fileText } from '../../../shared/values/bankText';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, quoted } from '../../../shared/values/text';
import type { Transfer } from '../transfer/transfer';

export interface Column {
	name: string;
	cell(transfer: Transfer): string | Figure;
	/** The file could not say whom to pay, or how much, without it. */
	isNeeded?: boolean;
	/** The user's own words, where the cell holds them as far as they fit. */
	given?(transfer: Transfer): string;
}

/** Inferred from Nedbank's other channels, as the length of a text is. */
export const MOST_ROWS = 2000;
const MOST_NAMED = 10;

function words(name: string, given: (transfer: Transfer) => string): Column {
	// A name in another script would leave nothing.
	return { name, given, cell: (one) => fileText(given(one)) || 'Payment' };
}

/** In the order that one public project gives, which is the only source for it. */
export const COLUMNS: Column[] = [
	{ name: 'From Account Number', cell: (one) => one.DebtorAccount.AccountNumber },
	words('From Account Name', (one) => one.DebtorAccount.AccountHolder),
	words('My Statement Description', (one) => one.Description),
	{
		name: 'Beneficiary Account Number',
		cell: (one) => one.CreditorAccount.AccountNumber,
		isNeeded: true,
	},
	{ name: 'Beneficiary Sub-Account Number', cell: () => '' },
	{ name: 'Branch Code', cell: (one) => one.CreditorAccount.BankCode, isNeeded: true },
	words('Beneficiary Name', (one) => one.CreditorAccount.AccountHolder),
	words('Beneficiary Statement Description', (one) => one.Reference),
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

export interface Reworded {
	given: string;
	written: string;
}

/** Each text that the file holds otherwise than it was given, once. */
export function rewordedIn(transfers: Transfer[], columns: Column[]): Reworded[] {
	const changes = new Map<string, string>();
	for (const transfer of transfers) {
		for (const column of columns) {
			const [given, written] = [column.given?.(transfer), column.cell(transfer)];
			if (given !== undefined && given !== written) changes.set(given, String(written));
		}
	}
	return [...changes].map(([given, written]) => ({ given, written }));
}

/** For the summary: what was reworded, and whether the file may be too long for the bank. */
export function notesOnFile(reworded: Reworded[], rows: number): string[] {
	const named = reworded
		.slice(0, MOST_NAMED)
		.map(({ given, written }) => `${quoted(given)} as ${quoted(written)}`);
	const more = reworded.length > MOST_NAMED ? `, and ${reworded.length - MOST_NAMED} more` : '';
	const notes = [
		named.length > 0 &&
			`Shortened to ${FILE_TEXT_LENGTH} plain characters for the bank: ${named.join(', ')}${more}.`,
		rows > MOST_ROWS &&
			`NetBank Business may refuse a file of more than ${MOST_ROWS} rows. If it does, split the file.`,
	];
	return notes.filter((note) => note !== false);
}

/** Refuses a file that the bank is not thought to take, before anything counts as filed. */
export function checkRowCount(rows: number, most = MOST_ROWS): void {
	if (rows <= most) return;
	throw badValue(
		`The file would have ${rows} rows, and NetBank Business is thought to take ${most}`,
		"No file was made. Split the list, or if your profile takes more, add 'Maximum Rows' under 'Options'.",
	);
}
