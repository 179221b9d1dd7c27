import {
	columnLetter,
	isFilled,
	type Merge,
	type Row,
	type Tab,
} from '../../../shared/files/table';
import { badValue } from '../../../shared/values/refusal';
import { quoted } from '../../../shared/values/text';
import { COLUMN_NAMES, essenceOf, knownAs, plain, type ColumnName } from './headings';
import { filledDown, joinedHeadings } from './merged';

/** The tab and columns that the user named. */
export type Named = Partial<Record<ColumnName | 'tab', string>>;

/** Where the payments are. */
export interface Layout {
	tab: string;
	/** The rows above the headings. */
	title: Row[];
	headings: Row;
	/** The rows below the headings. */
	rows: Row[];
	places: Partial<Record<ColumnName, number>>;
}

type Candidates = Record<ColumnName, number[]>;
type Table = Omit<Layout, 'places'> & { candidates: Candidates; hidden?: boolean; merges: Merge[] };

const ROWS_SEARCHED = 50;
const COLUMNS_SEARCHED = 500;
const MOST_LISTED = 30;

function listed(names: string[], joint = ', '): string {
	return names.slice(0, MOST_LISTED).join(joint) + (names.length > MOST_LISTED ? '…' : '');
}

function candidatesIn(row: Row, named: Named): Candidates {
	const cells = row.cells.slice(0, COLUMNS_SEARCHED);
	const essences = cells.map(essenceOf);
	const placesWhere = (test: (at: number) => boolean | undefined) => [...cells.keys()].filter(test);
	const chosen = COLUMN_NAMES.map((name) => {
		const wanted = named[name];
		if (wanted === undefined) return undefined;
		const byHeading = placesWhere(
			(at) => isFilled(cells[at]) && plain(cells[at]) === plain(wanted),
		);
		// Any row has a column C, a title too.
		if (cells.filter(isFilled).length < 3) return byHeading;
		const letter = wanted.toUpperCase().replace(/^COLUMN /, '');
		return byHeading.length > 0 ? byHeading : placesWhere((at) => columnLetter(at) === letter);
	});
	const taken = chosen.flat();
	const like = (pattern?: RegExp) =>
		placesWhere((at) => !taken.includes(at) && pattern?.test(essences[at]));
	const entries = COLUMN_NAMES.map((name, at) => {
		const { usual, vague, weak } = knownAs(name);
		const isSure = like(usual).length > like(weak).length;
		return [name, chosen[at] ?? [...like(usual), ...(isSure ? [] : like(vague))]];
	});
	return Object.fromEntries(entries) as Candidates;
}

function scoreOf(candidates: Candidates): number {
	return Object.values(candidates).filter((places) => places.length > 0).length;
}

export function looksLikeHeadings(row: Row): boolean {
	return scoreOf(candidatesIn(row, {})) >= 3;
}

/** A row as headings, together with the next one where that tells more than the next one alone. */
function headingsAt(rows: Row[], at: number, named: Named): Pick<Table, 'headings' | 'candidates'> {
	const tried = (row: Row) => ({ headings: row, candidates: candidatesIn(row, named) });
	const alone = tried(rows[at]);
	const joined = joinedHeadings(rows[at], rows[at + 1], COLUMNS_SEARCHED);
	if (!joined) return alone;
	const [both, lower] = [tried(joined), tried(rows[at + 1])];
	const gaps = ({ candidates }: typeof alone): number => missingFrom(candidates).length;
	const isBetter =
		gaps(both) < gaps(lower) && scoreOf(both.candidates) >= scoreOf(alone.candidates);
	return isBetter && gaps(both) <= gaps(alone) ? both : alone;
}

/** The first row that knows the most headings. Above it there may be a title. */
function tableIn({ name, rows, hidden, merges = [] }: Tab, named: Named): Table {
	const tries = rows.slice(0, ROWS_SEARCHED).map((_row, at) => headingsAt(rows, at, named));
	const scores = tries.map(({ candidates }) => scoreOf(candidates));
	// Payments under an earlier row of headings must not pass for a title.
	const first = tries.findIndex(({ candidates }) => missingFrom(candidates).length <= 1);
	const at = first >= 0 ? first : scores.indexOf(Math.max(...scores));
	const below = rows.slice(tries[at].headings === rows[at] ? at + 1 : at + 2);
	return { tab: name, hidden, merges, title: rows.slice(0, at), rows: below, ...tries[at] };
}

function missingFrom(candidates: Candidates): ColumnName[] {
	const lacks = (...names: ColumnName[]) =>
		names.every((name) => candidates[name].length === 0) ? [names[0]] : [];
	return [
		...lacks('name', 'holder'),
		...lacks('invoice', 'statementReference'),
		...lacks('bank', 'branchCode'),
		...lacks('account'),
		...lacks('amount'),
	];
}

function chooseTable(tabs: Tab[], named: Named): Table {
	const { tab: wanted } = named;
	// A CSV file has no tab to name.
	const asked = tabs.filter(({ name }) => !wanted || !name || plain(name) === plain(wanted));
	if (wanted && asked.length === 0) {
		const names = listed(tabs.map(({ name }) => quoted(name)));
		throw badValue(`The workbook has no tab ${quoted(wanted)}`, `Set 'Tab' to one of: ${names}.`);
	}
	const tables = asked.filter(({ rows }) => rows.length > 0).map((tab) => tableIn(tab, named));
	if (tables.length === 0) throw badValue('The sheet is empty', 'Check that it is the right file.');
	const lists = tables.filter(
		({ candidates: { amount, account }, rows }) => amount.length && account.length && rows.length,
	);
	const shown = lists.some(({ hidden }) => !hidden) ? lists.filter(({ hidden }) => !hidden) : lists;
	if (shown.length > 1) {
		const names = shown.map(({ tab }) => quoted(tab));
		throw badValue(
			`The payments could be on the tab ${listed(names, ' or ')}`,
			"Under 'Options', set 'Tab' to the one to pay. Or save that tab as a file of its own.",
		);
	}
	return shown[0] ?? tables.sort((a, b) => scoreOf(b.candidates) - scoreOf(a.candidates))[0];
}

/** Columns that are empty, or say the same as an earlier one, leave nothing to ask. */
function distinct(places: number[], rows: Row[]): number[] {
	if (places.length < 2) return places;
	const textAt = ({ cells }: Row, place: number) => String(cells[place] ?? '').trim();
	const filled = places.filter((place) => rows.some((row) => textAt(row, place) !== ''));
	const [first = places[0], ...others] = filled;
	const differs = (place: number) => rows.some((row) => textAt(row, place) !== textAt(row, first));
	return [first, ...others.filter(differs)];
}

/** Other columns that could be meant as well as the one found. */
function rivalsOf(name: ColumnName, { headings, rows, candidates }: Table): number[] {
	const { rival } = knownAs(name);
	if (!rival || candidates[name].length === 0) return [];
	const taken = Object.values(candidates).flat();
	return [...headings.cells.slice(0, COLUMNS_SEARCHED).keys()].filter(
		(at) =>
			!taken.includes(at) &&
			rival.heading.test(plain(headings.cells[at])) &&
			rows.some(({ cells }) =>
				rival.cell.test(
					String(cells[at] ?? '')
						.trim()
						.slice(0, 40),
				),
			),
	);
}

function questionsAbout({ headings, candidates }: Table, named: Named): string[] {
	const missing = missingFrom(candidates);
	const describe = (place: number) =>
		`${quoted(String(headings.cells[place]).trim())} (column ${columnLetter(place)})`;
	return COLUMN_NAMES.flatMap((name) => {
		const { noun, option } = knownAs(name);
		const places = candidates[name];
		if (places.length > 1) {
			const advice = option ? `Say which in the option '${option}'.` : 'Keep one of them.';
			return `${listed(places.map(describe), ' or ')} could be ${noun}. ${advice}`;
		}
		if (places.length === 1) return [];
		if (named[name]) return `No column is headed ${quoted(named[name])}, as '${option}' says.`;
		if (!missing.includes(name)) return [];
		return `No column was found for ${noun}. Add one, or name yours in the option '${option}'.`;
	});
}

export function layoutOf(tabs: Tab[], named: Named): Layout {
	const table = chooseTable(tabs, named);
	const { tab, title, headings, rows, merges, candidates } = table;
	for (const name of COLUMN_NAMES) {
		const rivals = named[name] ? [] : rivalsOf(name, table);
		candidates[name] = distinct([...candidates[name], ...rivals], rows);
	}
	if (scoreOf(candidates) < 2 || /^\W*\d{5}/.test(String(headings.cells[candidates.account[0]]))) {
		throw badValue(
			'The sheet has no row of headings that this node knows',
			"Put headings above the payments, such as Supplier, Invoice Number, Bank, Account Number and Amount. Or name your own under 'Options'.",
		);
	}
	const questions = questionsAbout(table, named);
	if (questions.length > 0) {
		const found = listed(headings.cells.filter(isFilled).map(quoted));
		const where = `row ${headings.number}${tab && ` of the tab ${quoted(tab)}`}`;
		throw badValue(
			'It is not clear which columns to use',
			[...questions, `The headings in ${where} are ${found}.`].join('\n'),
		);
	}
	const places: Layout['places'] = {};
	for (const name of COLUMN_NAMES) places[name] = candidates[name][0];
	places.name ??= places.holder;
	places.invoice ??= places.statementReference;
	// One amount merged over two invoices must not be paid for each.
	const { amount, invoice, ...ofPayee } = places;
	const shared = Object.values(ofPayee).filter((place) => place !== undefined && place !== invoice);
	const isInvoice = ({ cells }: Row) => isFilled(cells[invoice!]) && isFilled(cells[amount!]);
	return { tab, title, headings, rows: filledDown(rows, merges, shared, isInvoice), places };
}
