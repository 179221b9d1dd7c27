import { HOUR_MS } from '../../../values/day';
import { digestOf } from '../../instruction';
import { RECENT_MS } from '../../guards';
import type { KeyForm } from '../../payment';
import type { Entry } from '../record';

/* The names of a reference's entries in n8n's deduplication store. They are a stored format. */

const SLOT_MS = 4 * HOUR_MS;
/** The current slot and those before it span less than `RECENT_MS`. */
const RECENT_SLOTS = RECENT_MS / SLOT_MS;

export interface Marks {
	/** Set with the first try, and kept once the bank has taken it. */
	tried: string;
	/** Set with `tried`, and removed once the bank has taken it. */
	open: string;
	/** A digest of what was tried. None for a row that could not be read. */
	details: string[];
	/** Joins `open` for a row in an import file. */
	filed: string;
	/** Joins `filed` for a practice file. Release 0.2.0 set none, and took real files for tests. */
	practice: string;
	/** Joins `filed` for a file that no register knows of. */
	alone: string;
	/** Joins `tried` for a link or a page that the register has a row for. */
	listed: string;
	/** Stays behind only if a look at `filed` and `slots` is cut short, and then they prove nothing. */
	probing: string;
	/** The newest first. The first try sets the one of its time. */
	slots: string[];
	prefix: string;
}

function marksUnder(prefix: string, digest: string | undefined): Marks {
	const slot = Math.floor(Date.now() / SLOT_MS);
	return {
		tried: `${prefix}:tried`,
		open: `${prefix}:open`,
		details: digest ? [`${prefix}:${digest}`] : [],
		filed: `${prefix}:filed`,
		practice: `${prefix}:practice`,
		alone: `${prefix}:alone`,
		listed: `${prefix}:listed`,
		prefix,
		probing: `${prefix}:probing`,
		slots: Array.from({ length: RECENT_SLOTS }, (_slot, ago) => `${prefix}:at:${slot - ago}`),
	};
}

/** Joins `open` where versions of the node differ in their keys. Release 0.2.0 set none. */
export function marksOfForms(
	{ prefix }: Marks,
	forms: ReadonlyArray<KeyForm | undefined>,
): string[] {
	return forms.flatMap((form) => (form ? [`${prefix}:form:${form}`] : []));
}

/** When the slot at this place in `slots` began. */
export function startOfSlot(ago: number): number {
	return (Math.floor(Date.now() / SLOT_MS) - ago) * SLOT_MS;
}

/*
 * A set cannot be read, only asked. So a moment is kept as each start of its hex digits, and it is
 * later than another if one of them is higher where all before it are the same.
 */
const TIME_DIGITS = 11;

function digitsOf(moment: number): string {
	return moment.toString(16).padStart(TIME_DIGITS, '0');
}

export function marksOfMoment({ prefix }: Marks, moment: number): string[] {
	const digits = digitsOf(moment);
	return [...digits].map((_digit, at) => `${prefix}:t:${digits.slice(0, at + 1)}`);
}

/** One of these is there if `marksOfMoment` were set for any later moment. */
export function marksAfter({ prefix }: Marks, moment: number): string[] {
	const digits = digitsOf(moment);
	return [...digits].flatMap((digit, at) =>
		[...'0123456789abcdef']
			.filter((other) => other > digit)
			.map((other) => `${prefix}:t:${digits.slice(0, at)}${other}`),
	);
}

/** Both formats set this, for test and live alike, so one entry tells that a reference is new. */
export function knownMark({ id }: Entry): string {
	return `nedbank:1:${id}:known`;
}

/** Format 2. A link that replaces a dead one has marks of its own. */
export function marksOf({ isLive, id, replaces, terms }: Entry): Marks {
	const link = replaces ? `:after:${replaces}` : '';
	const prefix = `nedbank:2:${isLive ? 'live' : 'test'}:${id}${link}`;
	return marksUnder(prefix, terms && digestOf(terms));
}

/** Format 1, of release 0.1.0. Its digest covers names and descriptions too. */
export function releasedMarksOf({ id, releasedDigest }: Entry): Marks {
	return marksUnder(`nedbank:1:${id}`, releasedDigest);
}
