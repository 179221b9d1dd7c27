import { quoted } from '../../values/text';
import { columnLetter, COLUMNS_READ, isFilled, type Cell, type Row, type Tab } from '../table';
import { essenceOf, plain, type Meaning, type Table, type Vocabulary } from './vocabulary';

/** What the user said about the columns, by heading, path or letter. */
export interface Told<Name extends string> {
	named?: Partial<Record<Name, string>>;
	/** The text of 'Ignore Columns'. */
	ignored?: string;
}

export type Candidates<Name extends string> = Record<Name, number[]>;

export interface Columns<Name extends string> {
	/** The first column of each meaning. */
	places: Partial<Record<Name, number>>;
	all: Candidates<Name>;
	/** The columns that have no meaning, repeat no other and are not ignored. */
	leftOver: number[];
	/** What the user must settle before `places` can be trusted, in whole sentences. */
	questions: string[];
}

const ROWS_SEARCHED = 50;
const MOST_LISTED = 30;

export function listed(names: string[], joint = ', '): string {
	return names.slice(0, MOST_LISTED).join(joint) + (names.length > MOST_LISTED ? '…' : '');
}

export function trimmedAt({ cells }: Row, place: number | undefined): string {
	return place === undefined ? '' : String(cells[place] ?? '').trim();
}

/** A column as a message names it. */
export function describe({ headings, isItems }: Table, place: number): string {
	const [heading, column] = [trimmedAt(headings, place), `column ${columnLetter(place)}`];
	if (isItems) return quoted(heading);
	return heading ? `${quoted(heading)} (${column})` : column;
}

function placesIn(cells: Cell[], test: (cell: Cell, place: number) => unknown): number[] {
	return [...cells.keys()].filter((place) => test(cells[place] ?? '', place));
}

function placesCalled(wanted: string, cells: Cell[]): number[] {
	const exact = placesIn(cells, (cell) => String(cell).trim() === wanted);
	if (exact.length > 0) return exact;
	const alike = placesIn(cells, (cell) => plain(cell) !== '' && plain(cell) === plain(wanted));
	// Any row has a column C, a title too.
	if (alike.length > 0 || cells.filter(isFilled).length < 3) return alike;
	const letter = wanted.toUpperCase().replace(/^COLUMN /, '');
	return placesIn(cells, (_cell, place) => columnLetter(place) === letter);
}

function placesIgnored(ignored: string, cells: Cell[]): number[] {
	const names = ignored.split(/[,;\n]/).map((name) => name.trim().replace(/^["']|["']$/g, ''));
	const isMeant = (heading: string): boolean =>
		names.some((name) => heading.startsWith(`${name}.`)) ||
		(/[,;]/.test(heading) && plain(ignored).includes(plain(heading)));
	return [
		...names.filter(Boolean).flatMap((name) => placesCalled(name, cells)),
		...placesIn(cells, (cell) => isMeant(String(cell))),
	];
}

/** Columns that are empty, or say the same as an earlier one, leave nothing to ask. */
function distinct(places: number[], rows: Row[]): number[] {
	if (places.length < 2) return places;
	const filled = places.filter((place) => rows.some((row) => trimmedAt(row, place) !== ''));
	const [first = places[0], ...others] = filled;
	const differs = (place: number): boolean =>
		rows.some((row) => trimmedAt(row, place) !== trimmedAt(row, first));
	return [first, ...others.filter(differs)];
}

/** Maps the headings of a sheet, or the keys of items, to the meanings of a vocabulary. */
export class Finder<Name extends string> {
	private readonly meanings: Array<[Name, Meaning]>;

	constructor(
		private readonly vocabulary: Vocabulary<Name>,
		private readonly told: Told<Name> = {},
	) {
		this.meanings = Object.entries(vocabulary.meanings) as Array<[Name, Meaning]>;
	}

	/** The columns that each meaning could have. Without `rows`, only the headings are judged. */
	candidatesIn(headings: Row, rows?: Row[]): Candidates<Name> {
		const cells = headings.cells.slice(0, COLUMNS_READ);
		const essences = Array.from(cells, (cell) => (isFilled(cell) ? essenceOf(cell) : ''));
		const chosen = this.meanings.map(([name]) => {
			const wanted = this.told.named?.[name];
			return wanted === undefined ? undefined : placesCalled(wanted, cells);
		});
		const taken = new Set([...chosen.flat(), ...this.ignoredIn(headings)]);
		const filledAt = (place: number): Cell[] =>
			rows!.map((row) => row.cells[place]).filter(isFilled);

		const search = ({ words, weak, holds }: Meaning): number[] => {
			const found: number[] = [];
			for (const entry of words) {
				const isAlone = entry instanceof RegExp;
				if (!isAlone && !essences.some((essence) => entry.beside.test(essence))) continue;
				const pattern = isAlone ? entry : entry.words;
				for (const [place, essence] of essences.entries()) {
					if (!essence || taken.has(place) || !pattern.test(essence)) continue;
					if (rows && holds && !holds(filledAt(place), essence)) continue;
					found.push(place);
					taken.add(place);
				}
				if (found.some((place) => !weak?.test(essences[place]))) break;
			}
			return found;
		};
		const entries = this.meanings.map(([name, meaning], at) => [
			name,
			chosen[at] ?? search(meaning),
		]);
		return Object.fromEntries(entries) as Candidates<Name>;
	}

	/** How many meanings the row has headings for. */
	scoreOf(candidates: Candidates<Name>): number {
		return this.meanings.filter(([name]) => candidates[name].length > 0).length;
	}

	/** The first of each list of needs that is not met. */
	missingFrom(candidates: Candidates<Name>, needs = this.vocabulary.needs): Name[] {
		return needs
			.filter((names) => names.every((name) => candidates[name].length === 0))
			.map(([name]) => name);
	}

	/**
	 * The first row that lacks at most `mayLack` needs, or else the one that knows the most headings.
	 * Above it there may be a title. The tab must have a row.
	 */
	tableIn({ name, rows }: Tab, mayLack = 0): Table {
		const tries: Array<{ headings: Row; score: number }> = [];
		let isFound = false;
		while (!isFound && tries.length < Math.min(rows.length, ROWS_SEARCHED)) {
			const headings = this.headingsAt(rows, tries.length);
			const candidates = this.candidatesIn(headings);
			tries.push({ headings, score: this.scoreOf(candidates) });
			// Rows under an earlier row of headings must not pass for a title.
			isFound = this.missingFrom(candidates).length <= mayLack;
		}
		const scores = tries.map(({ score }) => score);
		const at = isFound ? tries.length - 1 : scores.indexOf(Math.max(...scores));
		const { headings } = tries[at];
		const below = rows.slice(headings === rows[at] ? at + 1 : at + 2);
		return { tab: name, title: rows.slice(0, at), headings, rows: below };
	}

	columnsOf(table: Table): Columns<Name> {
		const { headings, rows } = table;
		const all = this.candidatesIn(headings, rows);
		const used = new Set([...Object.values<number[]>(all).flat(), ...this.ignoredIn(headings)]);
		const places: Columns<Name>['places'] = {};
		for (const [name, { rival, many }] of this.meanings) {
			const isOpen = rival && all[name].length > 0 && this.told.named?.[name] === undefined;
			const isRival = (heading: Cell, place: number): boolean =>
				!used.has(place) &&
				rival!.heading.test(plain(heading)) &&
				rows.some((row) => rival!.cell.test(trimmedAt(row, place).slice(0, 40)));
			const rivals = isOpen ? placesIn(headings.cells.slice(0, COLUMNS_READ), isRival) : [];
			for (const place of rivals) used.add(place);
			if (!many) all[name] = distinct([...all[name], ...rivals], rows);
			if (all[name].length > 0) places[name] = all[name][0];
		}
		const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
		const leftOver = [...Array(Math.min(width, COLUMNS_READ)).keys()].filter(
			(place) => !used.has(place),
		);
		return { places, all, leftOver, questions: this.questionsAbout(table, all) };
	}

	private ignoredIn({ cells }: Row): number[] {
		const { ignored } = this.told;
		// A column with no heading is named by its letter, and may lie past the last heading.
		const padded = [...cells.slice(0, COLUMNS_READ), ...Array<Cell>(26).fill('')];
		return ignored ? placesIgnored(ignored, padded) : [];
	}

	private isKnown(heading: Cell): boolean {
		const essence = essenceOf(heading);
		return this.meanings.some(([, { words }]) =>
			words.some((entry) => entry instanceof RegExp && entry.test(essence)),
		);
	}

	/** Headings on two rows: "Account" over "Number", or "Bank details" over "Branch Code". */
	private joined(upper: Row, lower: Row | undefined): Row | undefined {
		if (lower?.number !== upper.number + 1) return undefined;
		if (lower.cells.some((cell) => /\d/.test(String(cell)))) return undefined;
		const width = Math.min(COLUMNS_READ, Math.max(upper.cells.length, lower.cells.length));
		const cells = Array.from({ length: width }, (_cell, at) => {
			const [top, bottom = ''] = [upper.cells[at], lower.cells[at]];
			const both = [top, bottom].filter(isFilled).join(' ');
			return !this.isKnown(both) && this.isKnown(bottom) ? bottom : both;
		});
		return { number: lower.number, cells };
	}

	/** A row as headings, together with the next one where that tells more than the next one alone. */
	private headingsAt(rows: Row[], at: number): Row {
		const joined = this.joined(rows[at], rows[at + 1]);
		if (!joined) return rows[at];
		const [alone, both, lower] = [rows[at], joined, rows[at + 1]].map((row) => {
			const candidates = this.candidatesIn(row);
			return { gaps: this.missingFrom(candidates).length, score: this.scoreOf(candidates) };
		});
		// One cell under the headings that adds nothing to them is the name of a report's first group.
		const isGroup = both.gaps === alone.gaps && rows[at + 1].cells.filter(isFilled).length === 1;
		const isBetter = both.gaps < lower.gaps && both.score >= alone.score && both.gaps <= alone.gaps;
		return isBetter && !isGroup ? joined : rows[at];
	}

	/** For a reader that settles some ties itself, or whose needs depend on what it found. */
	questionsAbout(
		table: Table,
		candidates: Candidates<Name>,
		needs = this.vocabulary.needs,
	): string[] {
		const missing = this.missingFrom(candidates, needs);
		return this.meanings.flatMap(([name, { noun, option, many }]) => {
			const [places, wanted] = [candidates[name], this.told.named?.[name]];
			if (places.length > 1 && !many) {
				const names = places.map((place) => describe(table, place));
				const advice = option
					? `Say which in '${option}'.`
					: "Keep one of them, or name the other in the option 'Ignore Columns'.";
				return `${listed(names, ' or ')} could be ${noun}. ${advice}`;
			}
			if (places.length > 0) return [];
			if (wanted) return `No column is headed ${quoted(wanted)}, as '${option}' says.`;
			if (!missing.includes(name)) return [];
			return `No column was found for ${noun}. Add one${option ? `, or name yours in '${option}'` : ''}.`;
		});
	}
}
