import { sleep, type IDataObject } from 'n8n-workflow';

import { instantOf } from '../../../values/day';
import { attempt } from '../../../values/refusal';
import type { Payment } from '../../payment';
import {
	ended,
	subjectOf,
	type Claim,
	type Ending,
	type Entry,
	type MoneyRecord,
	type Move,
} from '../record';
import { storedOf } from './codec';
import { SILENCE_MS } from './heartbeat';
import { editedByHand } from './refusals';
import type { Register } from './Register';

/** How long a claim is taken to belong to a run that is alive, and whose answer is worth waiting for. */
const UNDER_WAY_MS = SILENCE_MS;

function isUnderWay({ stage, sentAt }: Payment): boolean {
	// These two are read as given up once their run falls silent.
	if (stage === 'linking' || stage === 'reserved') return true;
	return stage === 'sending' && Date.now() - (instantOf(sentAt) ?? 0) < UNDER_WAY_MS;
}

/** The register, as the money rules see it. */
export class RegisterRecord implements MoneyRecord {
	/** The last claim was lost, so another run is probably working through the same sheet. */
	private hasRival = false;

	constructor(readonly register: Register) {}

	async look(entries: Entry[]): Promise<Payment[]> {
		const subjects = entries.map(subjectOf);
		const found = await this.register.findAll(subjects);
		const end = performance.now() + UNDER_WAY_MS;
		// Only what is under way now is waited for. A run that holds claims never waits: two that
		// waited for each other would both stand still.
		const mayWait = this.register.held.isEmpty;
		let busy = mayWait ? [...found.keys()].filter((at) => isUnderWay(found[at])) : [];
		for (let pause = 50; busy.length > 0 && performance.now() < end; pause *= 2) {
			await sleep(Math.min(pause, 1000));
			const again = await this.register.findAll(busy.map((at) => subjects[at]));
			busy.forEach((at, place) => (found[at] = again[place]));
			busy = busy.filter((at) => isUnderWay(found[at]));
		}
		return found.map((one, at) =>
			one.isEdited ? { ...one, obstacle: editedByHand(entries[at].reference) } : one,
		);
	}

	async claim(moves: Move[]): Promise<Claim[]> {
		const won = new Map<Move, Payment>();
		const claimed = await attempt(async () => {
			await this.win(moves, won);
			const lost = moves.filter((move) => !won.has(move));
			this.hasRival = lost.length > 0;
			const now = await this.look(lost.map(({ entry }) => entry));
			return new Map(lost.map((move, at) => [move, now[at]]));
		});
		if (claimed.ok) {
			return moves.map((move) => ({
				isWon: won.has(move),
				payment: won.get(move) ?? (claimed.value.get(move) as Payment),
			}));
		}
		await attempt(async () => await this.giveUp([...won.keys()], won));
		throw claimed.refusal;
	}

	async settle(endings: Ending[]): Promise<void> {
		for (const { claim } of endings) this.register.held.delete(claim);
		// One is kept, since a table with no rows passes for one that was emptied by hand.
		const unused = new Set(
			endings
				.filter(({ claim, event }) => event.type === 'release' && claim.sequence === 1)
				.slice(1),
		);
		const toSave = endings.filter((ending) => !unused.has(ending));
		const { workflowName } = this.register.origin;
		const saved = await this.register.saveAll(toSave.map((one) => ended(one, workflowName)));
		await this.register.withdraw([...unused].map(({ claim }) => claim));
		// The claim has been taken over or resolved, but the bank's word outweighs both.
		for (const [at, { entry, event }] of toSave.entries())
			if (!saved[at] && event.type === 'accepted')
				await this.register.report(subjectOf(entry), event);
	}

	async openHold(id: string): Promise<void> {
		await this.register.holds.open(id);
	}

	async commitHold(id: string, about?: IDataObject): Promise<boolean> {
		return await this.register.holds.commit(id, about);
	}

	/** A credential that has never used the register cannot tell its first day from a deleted table. */
	warning(): string | undefined {
		const { begunAs: name, sizeWarning } = this.register;
		if (sizeWarning) return `${sizeWarning}.`;
		return (
			name &&
			`This run began the payment register, as the data table "${name}". If you had one of that name before, it has been deleted, or it belongs to another n8n user whose key this credential must use: what other workflows paid is not in this one.`
		);
	}

	/** Fills `won` as it goes, so that the caller knows what to give back if a call is refused. */
	private async win(moves: Move[], won: Map<Move, Payment>): Promise<void> {
		const { register } = this;
		await register.checkOnly();
		const keep = (move: Move, payment: Payment | undefined): void => {
			if (!payment) return;
			register.held.add(payment);
			won.set(move, payment);
		};
		// A file that an earlier release recorded as a test becomes what its new claim is.
		const mine = ({ entry, to }: Move): Payment => {
			return { ...to, ...register.origin, environment: subjectOf(entry).environment };
		};
		let fresh = moves.filter(({ from }) => !storedOf(from).row);
		// Looking first costs less than adding a row and taking it back.
		if (this.hasRival) {
			const now = await register.findAll(fresh.map(({ entry }) => subjectOf(entry)));
			fresh = fresh.filter((_move, at) => !storedOf(now[at]).row);
		}
		const added = await register.add(fresh.map(mine));
		fresh.forEach((move, at) => keep(move, added[at]));

		const met = moves.filter(({ from }) => storedOf(from).row);
		for (const move of met) keep(move, await register.save(mine(move)));
		const changed = met.filter((move) => won.has(move));
		const contested = await register.areContested(changed.map((move) => won.get(move) as Payment));
		await this.giveUp(
			changed.filter((_move, at) => contested[at]),
			won,
		);
	}

	/** Nothing will be sent for these, so they go back to how they stood. */
	private async giveUp(moves: Move[], won: Map<Move, Payment>): Promise<void> {
		const endings = moves.map((move): Ending => {
			return { entry: move.entry, claim: won.get(move) as Payment, event: { type: 'release' } };
		});
		for (const move of moves) won.delete(move);
		await this.settle(endings);
	}
}
