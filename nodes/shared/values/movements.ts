import type { IDataObject } from 'n8n-workflow';

import { DAY_MS, type Day } from './day';
import { fingerprint } from './keys';
import { includes, type Period } from './period';

/*
 * Which rows of a list are movements of money that were met before. An ID is evidence and not
 * identity: banks reuse IDs, renumber rows, and fill in or correct them later. A row is a
 * simplified transaction, and one call deals with one account.
 */

/** A pending row and its booking are two pieces of news, so rows pair only within a stage. */
export type Stage = 'booked' | 'pending' | 'rejected';

/** What is remembered of a movement. All but the day are digests, and '' where the row is blank. */
export interface Trace {
	/** Given when the movement is first met, and kept through every correction. */
	key: string;
	stage: Stage;
	day: Day;
	time: string;
	id: string;
	amount: string;
	reference: string;
	description: string;
	/** One short digest for each number in the reference and description, joined by commas. */
	numbers: string;
	/** The bank said that the row may still change. */
	isMutable: boolean;
}

export interface Recognised {
	trace: Trace;
	/** How the movement looked before. A new one has none. */
	earlier?: Trace;
}

interface Candidate extends Recognised {
	row: IDataObject;
}

interface Rule {
	/** What the two must have in common. Undefined where the rule does not apply. */
	shared(trace: Trace): string | undefined;
	also?(earlier: Trace, now: Trace, row: IDataObject): boolean;
}

/** A weekend and two public holidays, yet less than the week after which an ID may come again. */
export const MOST_DAYS_MOVED = 5;
const MOST_NUMBERS = 4;

export function stageOf({ status }: IDataObject): Stage {
	const text = String(status).trim();
	if (/^(pending|pdng)$/i.test(text)) return 'pending';
	return /^(rejected|rjct)$/i.test(text) ? 'rejected' : 'booked';
}

function digest(value: unknown): string {
	const text = String(value ?? '').trim();
	return text && fingerprint(text.replace(/\s+/g, ' ').toLowerCase()).slice(0, 8);
}

function numbersIn({ reference, description }: IDataObject): string {
	const numbers = new Set(`${reference ?? ''} ${description ?? ''}`.match(/\d+/g));
	return [...numbers]
		.slice(0, MOST_NUMBERS)
		.map((number) => digest(number).slice(0, 4))
		.join();
}

function traceOf(row: IDataObject): Trace {
	return {
		key: '',
		stage: stageOf(row),
		day: String(row.date ?? ''),
		time: digest(row.bookedAt),
		id: digest(row.transactionId),
		amount: digest(row.amount),
		reference: digest(row.reference),
		description: digest(row.description),
		numbers: numbersIn(row),
		isMutable: row.isMutable === true,
	};
}

const words = (trace: Trace): string => `${trace.reference} ${trace.description}`;

/** All that a row says, apart from its ID. */
export function contentOf(trace: Trace): string {
	return `${trace.day} ${trace.time} ${trace.amount} ${words(trace)}`;
}

/** The same for a row that comes again, as where pages overlap. A row with no ID may be a twin. */
export function repeatMark(row: IDataObject): string | undefined {
	const { transactionId, bookedAt, amount, reference, description, balance, status } = row;
	if (!String(transactionId ?? '').trim()) return undefined;
	return JSON.stringify([transactionId, bookedAt, amount, reference, description, balance, status]);
}

function isNear(a: Trace, b: Trace): boolean {
	if (!a.day || !b.day) return true;
	return Math.abs(Date.parse(a.day) - Date.parse(b.day)) <= MOST_DAYS_MOVED * DAY_MS;
}

/** Whether the row now says something else than it did. Filling in a blank changes nothing. */
function differs(earlier: Trace, now: Trace, part: keyof Trace): boolean {
	return earlier[part] !== '' && earlier[part] !== now[part];
}

function isCorrection(earlier: Trace, now: Trace): boolean {
	const changes = [
		differs(earlier, now, 'day'),
		differs(earlier, now, 'amount'),
		differs(earlier, now, 'reference') || differs(earlier, now, 'description'),
	];
	const mayChangeFreely = earlier.isMutable || earlier.stage === 'pending';
	return isNear(earlier, now) && (mayChangeFreely || changes.filter(Boolean).length <= 1);
}

/** Whether the row's words only go on from what they were, as from "EFT" to "EFT KAROO FARM". */
function hasFullerWords(earlier: Trace, _now: Trace, row: IDataObject): boolean {
	return (['reference', 'description'] as const).every((part) => {
		const all = String(row[part] ?? '').split(/\s+/);
		const beginnings = all.map((_word, at) => digest(all.slice(0, at + 1).join(' ')));
		return ['', ...beginnings].includes(earlier[part]);
	});
}

/** As "INV-1" and "INV-2" do. A correction adds to a row's numbers, or drops some. */
function nameOtherThings(earlier: Trace, now: Trace): boolean {
	const [before, after] = [earlier, now].map(({ numbers }) => numbers.split(',').filter(Boolean));
	return before.some((one) => !after.includes(one)) && after.some((one) => !before.includes(one));
}

const UNCHANGED: Rule = { shared: (trace) => `${trace.id} ${contentOf(trace)}` };
const RENUMBERED: Rule = { shared: contentOf };

/** From the strongest evidence to the weakest. */
function corrections(idsChange: boolean): Rule[] {
	// Two IDs that differ speak for two movements, unless this list shows that IDs mean nothing.
	const idsAllow = (a: Trace, b: Trace): boolean => idsChange || !a.id || !b.id;
	return [
		{ shared: (one) => `${one.day} ${one.amount} ${words(one)}` },
		{ shared: (one) => `${one.day} ${one.amount}`, also: hasFullerWords },
		{ shared: (one) => (one.id ? `${one.id} ${one.day} ${one.amount}` : undefined) },
		{ shared: (one) => one.id || undefined, also: isCorrection },
		{
			shared: (one) => (one.id ? `${one.id} ${one.amount}` : undefined),
			also: (a, b, row) => isNear(a, b) && hasFullerWords(a, b, row),
		},
		{ shared: (one) => `${one.day} ${one.amount}`, also: idsAllow },
		{
			shared: (one) => `${one.amount} ${words(one)}`,
			also: (a, b) => isNear(a, b) && (idsAllow(a, b) || !a.day),
		},
		{
			shared: (one) => `${one.day} ${words(one)}`,
			also: (a, b) => idsAllow(a, b) && (a.isMutable || a.stage === 'pending' || !a.amount),
		},
		// Booked rows do not vanish, so one that takes another's very place is that row, rewritten.
		{
			shared: (one) => (one.day && one.amount ? `${one.time} ${one.day} ${one.amount}` : undefined),
			also: (a, b) => a.stage === 'booked' && !nameOtherThings(a, b),
		},
	];
}

/** Pairs rows with earlier movements, one to one, taking those out of `open`. Gives how many. */
function pair(rows: Candidate[], open: Set<Trace>, { shared, also }: Rule): number {
	const groups = new Map<string, Trace[]>();
	for (const earlier of open) {
		const common = shared(earlier);
		if (common === undefined) continue;
		const name = `${earlier.stage} ${common}`;
		if (!groups.get(name)?.push(earlier)) groups.set(name, [earlier]);
	}
	const before = open.size;
	for (const candidate of rows.filter(({ earlier }) => !earlier)) {
		const { trace, row } = candidate;
		const group = groups.get(`${trace.stage} ${shared(trace)}`) ?? [];
		const at = group.findIndex((earlier) => also?.(earlier, trace, row) ?? true);
		if (at < 0) continue;
		[candidate.earlier] = group.splice(at, 1);
		trace.key = candidate.earlier.key;
		open.delete(candidate.earlier);
	}
	return before - open.size;
}

/** A key comes from what the row says, so the same movement gets it on any machine. */
function nameNewOnes(rows: Recognised[], known: Trace[]): void {
	const taken = new Set(known.map(({ key }) => key));
	const counts = new Map<string, number>();
	for (const { trace } of rows.filter(({ earlier }) => !earlier)) {
		// With no date, only the ID tells this month's payment from last month's.
		const content = `${trace.stage} ${contentOf(trace)} ${trace.day ? '' : trace.id}`;
		let nth = counts.get(content) ?? 0;
		do trace.key = fingerprint([content, ++nth]).slice(0, 16);
		while (taken.has(trace.key));
		counts.set(content, nth);
	}
}

/**
 * Tells, for each row in order, whether it is one of the `known` movements. Identical rows are
 * counted. `covered` is the period of which `rows` is the whole list: only a movement that has
 * gone from such a list can have come back corrected.
 */
export function recognise(known: Trace[], rows: IDataObject[], covered?: Period): Recognised[] {
	const found = rows.map((row): Candidate => ({ row, trace: traceOf(row) }));
	const open = new Set(known);
	pair(found, open, UNCHANGED);
	const idsChange = pair(found, open, RENUMBERED) > 0;
	if (covered) {
		const gone = new Set([...open].filter(({ day }) => !day || includes(covered, day)));
		for (const rule of corrections(idsChange)) pair(found, gone, rule);
	}
	nameNewOnes(found, known);
	return found;
}

/** What is known once a list has been recognised. Movements that it left out stay known. */
export function knownAfter(known: Trace[], found: Recognised[]): Trace[] {
	const all = [...known, ...found.map(({ trace }) => trace)];
	return [...new Map(all.map((trace) => [trace.key, trace])).values()];
}
