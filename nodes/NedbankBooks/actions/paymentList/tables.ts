import { Finder, listed, type Candidates } from '../../../shared/files/headings/Finder';
import { PAYMENT_WORDS, type ColumnName } from '../../../shared/files/headings/paymentWords';
import { plain, type Table } from '../../../shared/files/headings/vocabulary';
import type { Merge, Tab } from '../../../shared/files/table';
import { badValue } from '../../../shared/values/refusal';
import { quoted } from '../../../shared/values/text';
import type { Choices } from './choices';

/* Which tab has the payments, and which the suppliers' bank details. */

export interface Found extends Table {
	candidates: Candidates<ColumnName>;
	merges?: Merge[];
	hidden?: boolean;
	/** The field of its file, where an item has several. */
	file?: string;
}

export const NAME: ColumnName[] = ['name', 'holder'];
export const KEY: ColumnName[] = ['invoice', 'statementReference', 'number'];
export const BANK_DETAILS: ColumnName[][] = [['bank', 'branchCode'], ['account']];

export function finderFor(
	told: Pick<Choices, 'named' | 'ignored'>,
	needs: ColumnName[][] = [NAME, KEY, ...BANK_DETAILS, ['amount']],
): Finder<ColumnName> {
	return new Finder({ meanings: PAYMENT_WORDS, needs }, told);
}

export function has({ candidates }: Pick<Found, 'candidates'>, ...names: ColumnName[]): boolean {
	return names.some((name) => candidates[name].length > 0);
}

export function foundIn(table: Table, choices: Choices): Found {
	return { ...table, candidates: finderFor(choices).candidatesIn(table.headings) };
}

/** The tabs that have rows, each under its headings. */
export function tablesIn(tabs: Tab[], choices: Choices): Found[] {
	const finder = finderFor(choices);
	const ofBills = finderFor(choices, [KEY, ['amount']]);
	const tables = tabs
		.filter(({ rows }) => rows.length > 0)
		.map((tab) => {
			const [whole, bills] = [finder.tableIn(tab, 1), ofBills.tableIn(tab)];
			// Bills with no bank details must not pass for the title of a list below them.
			const isAbove = choices.takesBills && bills.headings.number + 1 < whole.headings.number;
			const isWhole = ofBills.missingFrom(ofBills.candidatesIn(bills.headings)).length === 0;
			const table = isAbove && isWhole ? bills : whole;
			return { ...foundIn(table, choices), merges: tab.merges, hidden: tab.hidden };
		});
	if (tables.length === 0) throw badValue('The sheet is empty', 'Check that it is the right file.');
	return tables;
}

function shownOf(tables: Found[]): Found[] {
	return tables.some(({ hidden }) => !hidden) ? tables.filter(({ hidden }) => !hidden) : tables;
}

function isSupplierList(table: Found): boolean {
	return has(table, ...NAME) && has(table, 'account') && table.rows.length > 0;
}

function tabsOf(tables: Found[]): string {
	return listed(
		tables.map(({ tab, file }) => quoted(tab || file)),
		' or ',
	);
}

export function chooseList(tables: Found[], choices: Choices): Found {
	const { tab: wanted, takesBills, suppliersOnly, period } = choices;
	// A CSV file has no tab to name.
	const asked = tables.filter(({ tab }) => !wanted || !tab || plain(tab) === plain(wanted));
	if (wanted && asked.length === 0) {
		const names = listed(tables.map(({ tab }) => quoted(tab)));
		throw badValue(`The workbook has no tab ${quoted(wanted)}`, `Set 'Tab' to one of: ${names}.`);
	}
	const lists = asked.filter((one) => has(one, 'amount') && one.rows.length > 0);
	const withAccounts = lists.filter((one) => has(one, 'account'));
	const isKeyed = (one: Found): boolean => period !== undefined || has(one, ...KEY);
	const kinds = [withAccounts.filter(isKeyed), lists.filter(isKeyed), withAccounts, lists];
	const likely = suppliersOnly
		? asked.filter(isSupplierList)
		: takesBills
			? (kinds.find(({ length }) => length > 0) ?? [])
			: withAccounts;
	const shown = shownOf(likely);
	if (new Set(shown.map(({ file }) => file)).size > 1) {
		throw badValue(
			`The payments could be in the file ${listed(
				shown.map(({ file }) => quoted(file)),
				' or ',
			)}`,
			"Set 'Input Binary Field' to the one to pay.",
		);
	}
	if (shown.length > 1) {
		throw badValue(
			`The payments could be on the tab ${tabsOf(shown)}`,
			"Under 'Options', set 'Tab' to the one to pay. Or save that tab as a file of its own.",
		);
	}
	const finder = finderFor(choices);
	return (
		shown[0] ?? asked.sort((a, b) => finder.scoreOf(b.candidates) - finder.scoreOf(a.candidates))[0]
	);
}

/** Among the tabs beside the bills. Another month's payments are no supplier list. */
export function chooseSupplierList(tables: Found[]): Found | undefined {
	const lists = shownOf(
		tables.filter((one) => isSupplierList(one) && !(has(one, 'amount') && has(one, 'invoice'))),
	);
	if (lists.length < 2) return lists[0];
	throw badValue(
		`The suppliers' bank details could be on the tab ${tabsOf(lists)}`,
		'Keep one supplier list.',
	);
}
