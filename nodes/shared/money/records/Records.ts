import type { IDataObject, IExecuteFunctions } from 'n8n-workflow';

import { instantOf } from '../../values/day';
import { attempt } from '../../values/refusal';
import { isInDoubt, type Payment } from '../payment';
import { InvoiceMarks } from './own/InvoiceMarks';
import { Journal } from './own/Journal';
import type { Claim, Ending, Entry, MoneyRecord, Move } from './record';
import { storedOf } from './register/codec';
import type { Register } from './register/Register';
import { RegisterRecord } from './register/RegisterRecord';

/** When a person, or a later answer of the bank, last said that its money is not with the payee. */
function overruledAt({ resolvedAt, history }: Payment): number | undefined {
	const last = history.findLast(({ event }) =>
		['resolve', 'turnedDown', 'returned'].includes(event),
	);
	return resolvedAt ? (last?.at ?? Number(instantOf(resolvedAt)) + 999) : undefined;
}

/** What the workflow's own record knows, in the register's row. */
function vetoed(listed: Payment, own: Payment): Payment {
	const { key, sequence, history, attempt: tries, note, resolvedAt, stored, obstacle } = listed;
	return {
		...own,
		key,
		sequence,
		history,
		attempt: tries,
		note,
		resolvedAt,
		replaced: listed.replaced,
		stored,
		obstacle,
		isVeto: true,
	};
}

/**
 * The record of one run. Where there is a register, it is the source of truth, and the workflow's own
 * record can only veto a send. That one gets a copy of what the run sent, so that a deleted row, or
 * turning the register off, does not let this workflow pay again.
 */
export class Records implements MoneyRecord {
	private readonly own: Journal;
	private readonly invoices: InvoiceMarks;
	private readonly main: MoneyRecord;
	private readonly toCopy: Ending[] = [];

	constructor(
		context: IExecuteFunctions,
		readonly register?: Register,
		hadRegister = false,
	) {
		this.own = new Journal(context, hadRegister);
		this.invoices = new InvoiceMarks(context);
		this.main = register ? new RegisterRecord(register) : this.own;
	}

	async look(entries: Entry[], willClaim?: boolean): Promise<Payment[]> {
		return await this.completed(entries, await this.main.look(entries, willClaim));
	}

	async claim(moves: Move[]): Promise<Claim[]> {
		const claims = await this.replacedBefore(moves);
		const open = moves.filter((move) => !claims.has(move));
		const made = await this.main.claim(open);
		open.forEach((move, at) => claims.set(move, made[at]));
		await this.invoices.add(open.filter((_move, at) => made[at].isWon).map(({ entry }) => entry));

		const lost = open.flatMap((move, at) => (made[at].isWon ? [] : [{ move, ...made[at] }]));
		const now = await this.completed(
			lost.map(({ move }) => move.entry),
			lost.map(({ payment }) => payment),
		);
		lost.forEach(({ move }, at) => claims.set(move, { isWon: false, payment: now[at] }));
		return moves.map((move) => claims.get(move) as Claim);
	}

	async settle(endings: Ending[]): Promise<void> {
		if (this.register) this.toCopy.push(...endings);
		await this.main.settle(endings);
		await this.invoices.removeUnsent(endings);
	}

	async openHold(id: string): Promise<void> {
		await this.main.openHold?.(id);
	}

	async commitHold(id: string, about?: IDataObject): Promise<boolean> {
		return (await this.main.commitHold?.(id, about)) ?? true;
	}

	async close(): Promise<void> {
		if (this.toCopy.length > 0) await attempt(async () => await this.own.copy(this.toCopy));
		await this.own.close();
	}

	warning(): string | undefined {
		return this.main.warning?.();
	}

	private async completed(entries: Entry[], found: Payment[]): Promise<Payment[]> {
		const payments = this.register ? await this.withVetoes(entries, found) : found;
		// A register that knows of the bill's other account also knows whether that is still in the way.
		const isAsked = (payment: Payment): boolean => !this.register || !storedOf(payment).hasRivals;
		return await this.invoices.check(entries, payments, isAsked);
	}

	private async withVetoes(entries: Entry[], listed: Payment[]): Promise<Payment[]> {
		const places = [...listed.keys()].filter(
			(at) => !listed[at].obstacle && (listed[at].stage === 'free' || isInDoubt(listed[at])),
		);
		const found = await this.own.look(places.map((at) => entries[at]));
		const known = places
			.map((at, place) => ({ at, own: found[place], since: overruledAt(listed[at]) }))
			.filter(({ own }) => own.stage !== 'free');
		const overruled = known.filter(({ at, since }) => listed[at].stage === 'free' && since);
		const tried = await this.own.triedAlone(
			overruled.map(({ at, since = 0 }) => ({ entry: entries[at], since })),
		);

		const payments = [...listed];
		for (const one of known) {
			const { at, own, since } = one;
			const payment = listed[at];
			if (isInDoubt(payment)) {
				// A retry was claimed in the register, but the bank's 24 hours run from the first try.
				if (!since && isInDoubt(own) && !own.sentAt) payments[at] = { ...payment, sentAt: null };
				continue;
			}
			// A Resolve overrules only what the register knew of, or what it was told came before it.
			const { isLater, isFiled } = tried[overruled.indexOf(one)] ?? { isLater: true };
			const knewAll =
				payment.attempt > 0 || payment.digest === null || payment.history[0]?.event === 'resolve';
			const knowsMore = own.stage === 'answered' || (own.stage === 'filed' && isFiled);
			if (isLater || (knowsMore && !knewAll)) payments[at] = vetoed(payment, own);
		}
		return payments;
	}

	/** A dead link may have been replaced before the register was turned on, or while it was off. */
	private async replacedBefore(moves: Move[]): Promise<Map<Move, Claim>> {
		const renewals = moves.filter(({ entry }) => entry.replaces && this.register);
		const own = await this.own.look(renewals.map(({ entry }) => entry));
		const claims = new Map<Move, Claim>();
		for (const [at, move] of renewals.entries()) {
			const { entry, from } = move;
			if (own[at].stage === 'free') continue;
			const asked = from.isVeto ? [] : [{ entry, since: overruledAt(from) ?? 0 }];
			const [{ isLater } = { isLater: true }] = await this.own.triedAlone(asked);
			if (isLater) claims.set(move, { isWon: false, payment: vetoed(from, own[at]) });
		}
		return claims;
	}
}
