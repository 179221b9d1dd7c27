import { sleep } from 'n8n-workflow';

import { instantOf } from '../../values/day';
import { attempt } from '../../values/refusal';
import type { Claim, Ending, Entry, Known, MoneyRecord, Seen } from '../record';
import { changesForClaim, changesForEnding, knownOf, rowNameOf } from './entries';
import type { RegisterRow } from './columns';
import { HeldClaims } from './heartbeat';
import type { Register } from './Register';

/** How long a claim is taken to belong to a run that is alive, and whose answer is worth waiting for. */
const UNDER_WAY_MS = 15_000;

/** What `Known.version` holds. */
interface Version {
	row?: RegisterRow;
	/** For a claim that was won: the row that it replaced. */
	before?: RegisterRow;
}

function versionOf({ known }: Seen): Version {
	return (known.version ?? {}) as Version;
}

function isUnderWay(row: RegisterRow | undefined): boolean {
	if (row?.stage !== 'sending' && row?.stage !== 'linking') return false;
	return Date.now() - (instantOf(row.sentAt) ?? 0) < UNDER_WAY_MS;
}

/** The register, as the money rules see it. */
export class RegisterRecord implements MoneyRecord {
	readonly isRegister = true;
	private readonly held: HeldClaims;
	/** The last claim was lost, so another run is probably working through the same sheet. */
	private hasRival = false;

	constructor(private readonly register: Register) {
		this.held = new HeldClaims(register);
	}

	async look(entries: Entry[]): Promise<Known[]> {
		const rows = await this.register.findAll(entries.map(rowNameOf));
		const end = performance.now() + UNDER_WAY_MS;
		// Only what is under way now is waited for. A run that holds claims never waits: two that
		// waited for each other would both stand still.
		let busy = !this.held.isEmpty ? [] : [...rows.keys()].filter((at) => isUnderWay(rows[at]));
		for (let pause = 50; busy.length > 0 && performance.now() < end; pause *= 2) {
			await sleep(Math.min(pause, 1000));
			const again = await this.register.findAll(busy.map((at) => rowNameOf(entries[at])));
			busy.forEach((at, place) => (rows[at] = again[place]));
			busy = busy.filter((at) => isUnderWay(rows[at]));
		}
		return entries.map((entry, at) => ({
			...knownOf(this.register.app, entry, rows[at]),
			version: { row: rows[at] } satisfies Version,
		}));
	}

	async claim(seen: Seen[]): Promise<Claim[]> {
		const won = new Map<Seen, Known>();
		const claimed = await attempt(async () => {
			await this.win(seen, won);
			const lost = seen.filter((one) => !won.has(one));
			this.hasRival = lost.length > 0;
			const now = await this.look(lost.map(({ entry }) => entry));
			return new Map(lost.map((one, at) => [one, now[at]]));
		});
		if (claimed.ok) {
			return seen.map((one) => ({
				isWon: won.has(one),
				known: won.get(one) ?? claimed.value.get(one)!,
			}));
		}
		// Nothing will be sent, so what was won goes back to how it stood.
		const endings = [...won].map(([{ entry }, known]) => ({ entry, known, state: known.state }));
		await attempt(async () => await this.settle(endings));
		throw claimed.refusal;
	}

	async settle(endings: Ending[]): Promise<void> {
		const all = endings.flatMap((ending) => {
			const { row, before } = versionOf(ending);
			if (!row) return [];
			this.held.delete(row);
			const changes = changesForEnding(this.register.app, ending, row, before);
			const isUnused = ending.state === 'new' && !ending.refusal && !before;
			return [{ ending, row, changes, isUnused }];
		});
		const answered = all.filter(({ ending }) => ending.answer || ending.state === 'filed');
		const together = answered.length > 2 ? answered : [];
		// One is kept, since a table with no rows passes for one that was emptied by hand.
		const unused = all.filter(({ isUnused }) => isUnused).slice(1);

		const writes = [
			async () => await this.register.changeAll(together),
			async () => await this.register.withdraw(unused.map(({ row }) => row)),
			...all
				.filter((one) => !together.includes(one) && !unused.includes(one))
				.map(({ ending, row, changes }) => async () => {
					if ((await this.register.change(row, changes)) || ending.state !== 'done') return;
					// The claim has been taken over or resolved, but the bank's word outweighs both.
					await this.register.write(rowNameOf(ending.entry), (now) =>
						now?.stage === 'answered' && now.answer ? undefined : changes,
					);
				}),
		];
		for (const write of writes) await write();
	}

	/** A credential that has never used the register cannot tell its first day from a deleted table. */
	warning(): string | undefined {
		const name = this.register.begunAs;
		return (
			name &&
			`This run began the payment register, as the data table "${name}". If you had one of that name before, it has been deleted: what other workflows paid is not in this one.`
		);
	}

	/** Fills `won` as it goes, so that the caller knows what to give back if a call is refused. */
	private async win(seen: Seen[], won: Map<Seen, Known>): Promise<void> {
		const keep = (one: Seen, row: RegisterRow | undefined): void => {
			if (!row) return;
			this.held.add(row);
			won.set(one, { ...one.known, version: { row, before: versionOf(one).row } });
		};
		const changesFor = (one: Seen) => ({
			...this.register.origin,
			...changesForClaim(one, versionOf(one).row),
		});
		let fresh = seen.filter((one) => !versionOf(one).row);
		// Looking first costs less than adding a row and taking it back.
		if (this.hasRival) {
			const rows = await this.register.findAll(fresh.map(({ entry }) => rowNameOf(entry)));
			fresh = fresh.filter((_one, at) => !rows[at]);
		}
		const added = await this.register.add(
			fresh.map((one) => ({ name: rowNameOf(one.entry), changes: changesFor(one) })),
		);
		fresh.forEach((one, at) => keep(one, added[at]));
		for (const one of seen) {
			const { row } = versionOf(one);
			if (row) keep(one, await this.register.change(row, changesFor(one)));
		}
	}
}
