import { isFitId } from '../../../../shared/files/statements/fitId';
import { DAY_MS } from '../../../../shared/values/day';
import { squashed } from '../accounts/Customers';
import type { Done } from './Past';
import { addTo, type Line } from '../records';

export function daysBetween(from: Line, to: Line): number {
	return from.date && to.date ? (Date.parse(to.date) - Date.parse(from.date)) / DAY_MS : 0;
}

/** One download may cut a text that another gives whole. */
function hasLikeText(a: Line, b: Line): boolean {
	const [first, second] = [a, b].map(({ texts }) => texts.map(squashed));
	if (first.length === 0 && second.length === 0) return true;
	const startsAlike = (one: string, other: string): boolean =>
		one === other ||
		(Math.min(one.length, other.length) > 15 && (one.startsWith(other) || other.startsWith(one)));
	return first.some((one) => second.some((other) => startsAlike(one, other)));
}

/** An ID is its own only within one account. A spreadsheet drops an account's leading zeros. */
function isOtherAccount({ accountId: a }: Line, { accountId: b }: Line): boolean {
	return Boolean(a && b) && Number(a) !== Number(b) && a !== b;
}

/** Two IDs of the bank's, or two of one file's like rows, are two lines. */
function areOtherLines({ id: a }: Line, { id: b }: Line): boolean {
	if (!a || !b || a === b || isFitId(a) !== isFitId(b)) return false;
	return !isFitId(a) || a.replace(/\d+$/, '') === b.replace(/\d+$/, '');
}

/** Knows a statement line again, however it was downloaded. Each earlier line answers for one. */
export class UsedLines {
	private readonly byId = new Map<string, Done[]>();
	private readonly byDay = new Map<string, Done[]>();
	private readonly claimed = new Set<Done>();

	constructor(lines: Done[]) {
		for (const done of lines) {
			const { id, date, cents } = done.line;
			if (done.state === 'undecided') continue;
			if (id) addTo(this.byId, id, done);
			addTo(this.byDay, `${date} ${cents}`, done);
		}
	}

	/** The earlier line for each of these that has one. IDs go first, as they are surer than texts. */
	recognise(lines: Line[]): Map<Line, Done> {
		const found = new Map<Line, Done>();
		for (const line of lines) {
			// Banks reuse IDs, so the day and the amount must agree too.
			const done = this.byId
				.get(line.id ?? '')
				?.find(
					({ line: was, line: { date, cents }, isRecorded }) =>
						!isOtherAccount(was, line) &&
						(date ?? line.date) === line.date &&
						(cents === line.cents || ((isRecorded || !date) && cents * line.cents > 0)),
				);
			if (done) found.set(line, this.claim(done));
		}
		for (const line of lines.filter((one) => !found.has(one))) {
			const done = this.unclaimed(line).find(
				(one) =>
					hasLikeText(one.line, line) &&
					!(isFitId(one.line.id) && isFitId(line.id)) &&
					one.line.id !== (line.id ?? ''),
			);
			if (done) found.set(line, this.claim(done));
		}
		return found;
	}

	/** Earlier lines of that day and amount which this download lacks, so that it may be one of them. */
	unclaimed(line: Line): Done[] {
		const alike = this.byDay.get(`${line.date} ${line.cents}`) ?? [];
		return alike.filter((done) => !this.claimed.has(done) && !areOtherLines(done.line, line));
	}

	private claim(done: Done): Done {
		this.claimed.add(done);
		return done;
	}
}
