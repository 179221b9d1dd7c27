import { HOUR_MS } from '../values/day';
import { digestOf } from './instruction';
import { RECENT_MS, type Entry } from './record';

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
	/** Stays behind only if a look at `filed` and `slots` is cut short, and then they prove nothing. */
	probing: string;
	/** The newest first. The first try sets the one of its time. */
	slots: string[];
}

function marksUnder(prefix: string, digest: string | undefined): Marks {
	const slot = Math.floor(Date.now() / SLOT_MS);
	return {
		tried: `${prefix}:tried`,
		open: `${prefix}:open`,
		details: digest ? [`${prefix}:${digest}`] : [],
		filed: `${prefix}:filed`,
		probing: `${prefix}:probing`,
		slots: Array.from({ length: RECENT_SLOTS }, (_slot, ago) => `${prefix}:at:${slot - ago}`),
	};
}

/** Both formats set this, for test and live alike, so one entry tells that a reference is new. */
export function knownMark({ keys }: Entry): string {
	return `nedbank:1:${keys.uuid}:known`;
}

/** Format 2. A link that replaces a dead one has marks of its own. */
export function marksOf({ isLive, keys, replaces, terms }: Entry): Marks {
	const link = replaces ? `:after:${replaces}` : '';
	const prefix = `nedbank:2:${isLive ? 'live' : 'test'}:${keys.uuid}${link}`;
	return marksUnder(prefix, terms && digestOf(terms));
}

/** Format 1, of release 0.1.0. Its digest covers names and descriptions too. */
export function releasedMarksOf({ keys, releasedDigest }: Entry): Marks {
	return marksUnder(`nedbank:1:${keys.uuid}`, releasedDigest);
}
