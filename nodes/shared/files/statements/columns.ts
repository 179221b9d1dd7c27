import { badValue } from '../../values/refusal';
import { isFilled, type Cell, type Row } from '../table';
import { Dates, isAmountLike, textOf } from './cells';

/** Where each value stands in a row. */
export interface Columns {
	date: number;
	description: number;
	amount?: number;
	moneyIn?: number;
	moneyOut?: number;
	fees?: number;
	/** May say Debit or Credit. */
	side?: number;
	balance?: number;
	reference?: number;
	currency?: number;
	account?: number;
}

/* Nedbank's files have no headings, but people add them, and our own exports have them. The most
 * telling name of each kind is first. */
const HEADINGS: Record<keyof Columns, string[]> = {
	date: ['date', 'datum', 'postingdate', 'postdate', 'transactiondate', 'transaksiedatum'],
	description: [
		'description',
		'beskrywing',
		'transactiondescription',
		'details',
		'besonderhede',
		'narrative',
		'transaction',
		'transactions',
	],
	amount: ['amount', 'bedrag', 'transactionamount'],
	moneyIn: ['credit', 'credits', 'krediet', 'moneyin', 'creditamount'],
	moneyOut: ['debit', 'debits', 'debiet', 'moneyout', 'debitamount'],
	side: ['type', 'tipe', 'transactiontype', 'dc'],
	fees: ['fee', 'fees'],
	balance: ['balance', 'saldo', 'balans', 'runningbalance'],
	reference: ['reference', 'verwysing'],
	currency: ['currency'],
	account: ['account', 'accountnumber'],
};

export function notAStatement(why: string): Error {
	return badValue(
		`The file is not a bank statement that can be read here: ${why}`,
		"Download the statement from Nedbank's online banking as CSV or OFX, and use that file.",
	);
}

function nameOf(cell: Cell): string {
	return textOf(cell)
		.toLowerCase()
		.replace(/\((r|zar)\)|[^a-z]/g, '');
}

/** Undefined where the row is not a row of headings. */
export function columnsHeaded({ number, cells }: Row): Columns | undefined {
	const names = cells.map(nameOf);
	const found: Partial<Columns> = {};
	for (const [kind, headings] of Object.entries(HEADINGS)) {
		const heading = headings.find((one) => names.includes(one));
		if (!heading) continue;
		if (kind === 'amount' && names.indexOf(heading) !== names.lastIndexOf(heading))
			throw notAStatement(`row ${number} has two columns for the amount`);
		found[kind as keyof Columns] = names.indexOf(heading);
	}
	const { date, description = found.reference, amount, moneyIn, moneyOut } = found;
	if (date === undefined || names.filter(Boolean).length < 3) return undefined;
	const hasAmounts = amount !== undefined || (moneyIn !== undefined && moneyOut !== undefined);
	if (description === undefined || !hasAmounts)
		throw notAStatement(`the headings in row ${number} do not include a description and an amount`);
	if (names.some((name) => /^(drcr|crdr|debitcredit|creditdebit)$/.test(name)))
		throw notAStatement(`row ${number} keeps the sign of the amount in a column of its own`);
	return { ...found, date, description };
}

/**
 * Nedbank's two layouts, told by the first row that has a date. Cards and home loans have a second
 * date, and no balance. Undefined for a date that stands in a title.
 */
export function nedbankColumns(
	{ cells }: Row,
	date: number,
	afterOpeningLines: boolean,
): Columns | undefined {
	const rest = cells.slice(date + 1);
	if (rest.findLastIndex(isFilled) < (afterOpeningLines ? 0 : 1)) return undefined;
	const orders = [new Dates('dayFirst'), new Dates('monthFirst')];
	const hasSecondDate =
		orders.some((dates) => dates.read(rest[0])) &&
		!(isAmountLike(rest[0]) && isAmountLike(rest[1]));
	return hasSecondDate
		? { date, description: date + 2, amount: date + 3 }
		: { date, description: date + 1, amount: date + 2, balance: date + 3 };
}
