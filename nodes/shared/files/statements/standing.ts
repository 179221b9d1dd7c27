import { standingIn } from '../headings/cellWords';
import type { Candidates } from '../headings/Finder';
import type { StatementColumn } from '../headings/statementWords';
import type { Cell, Row } from '../table';
import { textOf } from './cells';

/* Whether the bank has booked a row. */

export type Standing = 'booked' | 'pending' | 'void';

const PENDING_TEXT = /^[([*]\s*pending\s*[)\]*]|^pending\s*[:*-]|[([]pending[)\]]$/i;
const BOOKED =
	/^(book|bookd|complete(d)?|success(ful)?|processed|final(i[sz]ed)?|(un|not )?reconciled|(un)?matched|ok|done|confirmed|active|executed|hist|voltooi|verwerk|geboek|y|yes|n|no|r|c|-)$/i;
/** On a statement, what is only authorised has not left the account. */
const PENDING =
	/^(pdng|authori[sz](ed|ation)|auth|reserved|scheduled|in progress|unbooked|not booked|voorlopig)$|^pending\b/i;
const VOID = /^(unsuccessful|reverted|rjct|expired)$/i;
const YES = /^(y|yes|true|ja|1|x)$/i;
const NO = /^(n|no|false|nee|0)$/i;

/** A line of its own above a group of rows. */
export function groupStanding(text: string): Standing | undefined {
	const [, word] =
		/^(\w+)( card)?( (transactions?|items?|statement|authori[sz]ations?))?:?$/i.exec(text) ?? [];
	if (/^(pending|provisional|uncleared|unposted|outstanding)$/i.test(word)) return 'pending';
	return /^(posted|booked|cleared|completed|processed)$/i.test(word) ? 'booked' : undefined;
}

/** Undefined for a status that is not known. A cash book has its lines, whatever the bank has done. */
export function statusIn(cell: Cell | undefined, isCashBook: boolean): Standing | undefined {
	const text = textOf(cell);
	if (text === '' || BOOKED.test(text)) return 'booked';
	const standing = standingIn(text);
	if (standing === 'void' || VOID.test(text)) return 'void';
	if (isCashBook)
		return standing === 'draft' ? 'void' : (standing ?? PENDING.test(text)) ? 'booked' : undefined;
	if (PENDING.test(text) || /^(pending|draft|held)$/.test(standing ?? '')) return 'pending';
	return standing === 'paid' || /^(posted|booked|cleared|approved)$/i.test(text)
		? 'booked'
		: undefined;
}

/** Gives the reader for one table. Its columns have few different cells, so each is judged once. */
export function standingReader(
	columns: Candidates<StatementColumn>,
	isCashBook: boolean,
): (row: Row, description: string) => Standing {
	const known = new Map<Cell, Standing | undefined>();
	const places = [...columns.status, ...columns.type];
	return ({ cells }, description) => {
		for (const place of places) {
			const cell = cells[place];
			if (!known.has(cell)) known.set(cell, statusIn(cell, isCashBook));
			const standing = known.get(cell) ?? 'booked';
			if (standing !== 'booked') return standing;
		}
		const isPending =
			PENDING_TEXT.test(description) ||
			columns.isPending.some((place) => YES.test(textOf(cells[place]))) ||
			columns.isPosted.some((place) => NO.test(textOf(cells[place])));
		return isPending && !isCashBook ? 'pending' : 'booked';
	};
}
