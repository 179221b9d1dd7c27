import { attempt } from '../values/refusal';
import { makesLink } from './instruction';
import type { Journal } from './journal';
import type { Claim, Ending, Entry, Known, MoneyRecord, Seen } from './record';

function isSettled({ state, isResolved, refusal }: Known): boolean {
	return isResolved === true || refusal !== undefined || (state !== 'new' && state !== 'inDoubt');
}

/** The register's own word is carried along as the version, for its claims. */
function joined(listed: Known, own: Known | undefined): Known {
	// Its link may have come from a payment page, so asking the bank again would make a second.
	if (listed.state === 'linked') return { ...listed, isRecent: false, version: listed };
	if (!own || own.state === 'new') return { ...listed, version: listed };
	if (listed.state === 'new') return { ...own, version: listed };
	// A retry was claimed in the register, but the bank's 24 hours run from the first try.
	return { ...listed, isRecent: listed.isRecent && own.isRecent, version: listed };
}

/**
 * The register, with what the workflow's own record knows. That gets a copy of what a run sent, so
 * that a deleted row, or turning the register off, does not let this workflow pay again.
 */
export class BothRecords implements MoneyRecord {
	readonly isRegister = true;
	private readonly toCopy: Ending[] = [];

	constructor(
		private readonly register: MoneyRecord,
		private readonly own: Journal,
	) {}

	async look(entries: Entry[]): Promise<Known[]> {
		return await this.withOwn(entries, await this.register.look(entries));
	}

	async claim(seen: Seen[]): Promise<Claim[]> {
		const claims = await this.replacedBefore(seen);
		const open = seen.filter((one) => !claims.has(one));
		const listed = await this.register.claim(
			open.map(({ entry, known }) => ({ entry, known: known.version as Known })),
		);
		const lost = open.flatMap((one, at) =>
			listed[at].isWon ? [] : [{ one, now: listed[at].known }],
		);
		const now = await this.withOwn(
			lost.map(({ one }) => one.entry),
			lost.map((one) => one.now),
		);
		open.forEach((one, at) =>
			claims.set(one, { isWon: true, known: { ...one.known, version: listed[at].known } }),
		);
		lost.forEach(({ one }, at) => claims.set(one, { isWon: false, known: now[at] }));
		return seen.map((one) => claims.get(one) as Claim);
	}

	async settle(endings: Ending[]): Promise<void> {
		for (const ending of endings) if (!makesLink(ending.entry)) this.toCopy.push(ending);
		await this.register.settle(
			endings.map((ending) => {
				const known = ending.known.version as Known;
				// A link that only the workflow's own record knows has no row to go back to.
				const isGivenUp = ending.state === 'linked' && !ending.answer;
				return { ...ending, known, state: isGivenUp ? known.state : ending.state };
			}),
		);
	}

	async close(): Promise<void> {
		await attempt(async () => await this.own.copy(this.toCopy));
	}

	warning(): string | undefined {
		return this.register.warning?.();
	}

	private async withOwn(entries: Entry[], listed: Known[]): Promise<Known[]> {
		const open = entries.filter((_entry, at) => !isSettled(listed[at]));
		const own = await this.own.look(open);
		const ownOf = new Map(open.map((entry, at) => [entry, own[at]]));
		return entries.map((entry, at) => joined(listed[at], ownOf.get(entry)));
	}

	/** A dead link may have been replaced before the register was turned on. */
	private async replacedBefore(seen: Seen[]): Promise<Map<Seen, Claim>> {
		const renewals = seen.filter(
			({ entry, known }) => entry.replaces && !isSettled(known.version as Known),
		);
		const own = await this.own.look(renewals.map(({ entry }) => entry));
		const claims = new Map<Seen, Claim>();
		renewals.forEach((one, at) => {
			const known = { ...own[at], version: one.known.version };
			if (known.state !== 'new') claims.set(one, { isWon: false, known });
		});
		return claims;
	}
}
