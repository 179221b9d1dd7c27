import { trimmedAt, type Candidates } from '../../../shared/files/headings/Finder';
import { groupsIn, type Groups } from '../../../shared/files/headings/groups';
import { PAYMENT_WORDS, type ColumnName } from '../../../shared/files/headings/paymentWords';
import { unclearColumns } from '../../../shared/files/headings/unclear';
import type { Table } from '../../../shared/files/headings/vocabulary';
import { isFilled, type Row } from '../../../shared/files/table';
import { badValue } from '../../../shared/values/refusal';
import type { Choices } from './choices';
import { filledDown } from './merged';
import { BANK_DETAILS, finderFor, KEY, NAME, type Found } from './tables';
import { essenceAt, settleTies } from './ties';

type All = Candidates<ColumnName>;

/** Where the payments are. */
export interface Layout extends Table {
	places: Partial<Record<ColumnName, number>>;
	all: All;
	leftOver: number[];
	/** The columns of what the bills were for, where the amount is what is left of them. */
	wholes: number[];
	/** In a report that names each supplier above its bills. */
	groups?: Groups;
	/** It has the columns for a bank account. */
	hasAccounts: boolean;
	/** It has only who the suppliers are, and where they bank. */
	isOfSuppliers: boolean;
}

const BANK_ACCOUNT = /^\W*\d[\d\s,.-]{6,}/;
const MONEY = /^\s*R? ?\d[\d\s,]*[.,]\d\d\s*$/;

/** Without a bank beside it, Account is the ledger's, and Branch is one of the business's own. */
function dropLedgerColumns({ rows }: Table, all: All, leftOver: number[]): void {
	const holds = (place: number, pattern: RegExp): boolean =>
		rows.some((row) => pattern.test(trimmedAt(row, place).slice(0, 40)));
	if (all.bank.length > 0 || all.branchCode.some((place) => holds(place, /\d{5}/))) return;
	if (all.account.some((place) => holds(place, BANK_ACCOUNT))) return;
	leftOver.push(...all.branchCode, ...all.account);
	[all.branchCode, all.account, all.holder] = [[], [], []];
}

function groupsOf({ rows }: Table, { amount, name, invoice, number }: All): Groups | undefined {
	if (amount.length === 0) return undefined;
	const groups = groupsIn(rows, amount[0], invoice[0] ?? number[0]);
	if (groups.headings.size === 0) return undefined;
	const isNamed = [...groups.owners.keys()].some((row) => trimmedAt(row, name[0]) !== '');
	// Where the rows name their suppliers, a line of text is a note, unless totals go with it.
	if (!isNamed) return groups;
	const areCounted = [...groups.headings].every((row) => / \(\d+\)$/.test(trimmedAt(row, 0)));
	return groups.totals.size > 1 || areCounted ? { ...groups, owners: new Map() } : undefined;
}

function looksLikeSuppliers(table: Table, all: All, leftOver: number[], choices: Choices): boolean {
	const { takesBills, period, named } = choices;
	if (!takesBills || period !== undefined || named.amount || all.amount.length > 0) return false;
	const isWeak = (place: number): unknown =>
		PAYMENT_WORDS.invoice.weak?.test(essenceAt(table, place));
	const hasMoney = (place: number): boolean =>
		table.rows.some((row) => MONEY.test(trimmedAt(row, place).slice(0, 40)));
	return all.account.length > 0 && all.invoice.every(isWeak) && !leftOver.some(hasMoney);
}

/** With a period, Reference is what the employee's statement shows, and is the same each month. */
function keyByPeriod(table: Table, all: All, { named }: Choices): void {
	const isInvoice = (place: number): boolean =>
		/inv|fak|bill|doc|dok/.test(essenceAt(table, place));
	if (named.invoice === undefined && !all.invoice.some(isInvoice)) {
		if (all.statementReference.length === 0) all.statementReference = all.invoice.slice(0, 1);
		all.invoice = [];
	}
	all.number = [];
}

/** `hasSupplierList`: a supplier's code will do for its name. */
export function layoutOf(table: Found, choices: Choices, hasSupplierList = false): Layout {
	const { takesBills, period, named } = choices;
	const finder = finderFor(choices);
	const { all, leftOver } = finder.columnsOf(table);
	const firstAccount = trimmedAt(table.headings, all.account[0]);
	if (finder.scoreOf(all) < 2 || /^\W*\d{5}/.test(firstAccount)) {
		throw badValue(
			table.isItems
				? 'The items have no file, and no fields that this node knows'
				: 'The sheet has no row of headings that this node knows',
			"Put headings above the payments, such as Supplier, Invoice Number, Bank, Account Number and Amount. Or name your own under 'Options'.",
		);
	}
	const isOfSuppliers = choices.suppliersOnly || looksLikeSuppliers(table, all, leftOver, choices);
	if (isOfSuppliers) [all.amount, all.invoice, all.number] = [[], [], []];
	else if (takesBills && !named.account) dropLedgerColumns(table, all, leftOver);
	const amounts = all.amount;
	settleTies(table, all, leftOver);
	const wholes = amounts.filter((place) => !all.amount.includes(place));
	if (period !== undefined) keyByPeriod(table, all, choices);
	const groups = groupsOf(table, all);
	const hasAccounts =
		!takesBills || isOfSuppliers || BANK_DETAILS.flat().some((name) => all[name].length > 0);
	const needs: ColumnName[][] = [
		...(groups?.owners.size ? [] : [hasSupplierList ? [...NAME, 'code' as const] : NAME]),
		...(isOfSuppliers || period !== undefined ? [] : [KEY]),
		...(hasAccounts ? BANK_DETAILS : []),
		...(isOfSuppliers ? [] : [['amount' as const]]),
	];
	const questions = finder.questionsAbout(table, all, needs);
	if (takesBills && finder.missingFrom(all, needs).includes('invoice'))
		questions.push("For salaries, which have no invoice numbers, set the option 'Period'.");
	if (questions.length > 0) throw unclearColumns(table, questions);

	const places: Layout['places'] = {};
	for (const name of Object.keys(all) as ColumnName[]) places[name] = all[name][0];
	places.name ??= places.holder;
	if (period === undefined && !isOfSuppliers)
		places.invoice ??= places.statementReference ?? places.number;
	// One amount merged over two invoices must not be paid for each.
	const { amount, invoice, number, ...ofPayee } = places;
	const shared = Object.values(ofPayee).filter((place) => place !== undefined && place !== invoice);
	const isInvoice = ({ cells }: Row): boolean =>
		isFilled(cells[invoice ?? number ?? amount!]) && isFilled(cells[amount!]);
	const rows = groups ? table.rows : filledDown(table.rows, table.merges ?? [], shared, isInvoice);
	return { ...table, rows, places, all, leftOver, wholes, groups, hasAccounts, isOfSuppliers };
}
