import type { App } from '../../../transport/app';
import { groupBy } from '../../../values/groups';
import type { PaymentEvent } from '../../events';
import { next, unmet } from '../../lifecycle';
import { environmentOf } from '../../live';
import { outcomeOf, type Payment, type Undoing } from '../../payment';
import { billOf, paidInRun, referenceAsBill, wentElsewhere, type Subject } from '../../rules/bills';
import { claimOf, isOfBusiness, isOnSideOf, keyOf, leading, nameKeyOf } from './claims';
import { paymentIn, storedOf } from './codec';
import { ENTRY, type Row } from './columns';
import { is, type Condition } from './filters';
import { isSilent } from './heartbeat';
import type { Holds } from './Holds';
import type { Table } from './Table';
import { termsOfFirstFormat, termsOfRuns, termsToContest, termsToFind } from './terms';

/** For up to this many, a few more terms cost less than asking whether they are needed. */
const FEW = 10;
const FIRST_FORMAT = is('format', 1);
const RUN = is('operation', `${ENTRY}.run`);

/** The rows that bear on one subject. */
export interface Kin {
	/** Those that are this very payment, oldest first. */
	own: Payment[];
	/** Those that pay the same invoice into another account, or in a payment run. */
	rivals: Payment[];
}

export function isPaymentRow({ stage, operation, isEdited }: Row): boolean {
	return isEdited ? !String(operation).startsWith(`${ENTRY}.`) : stage !== ENTRY;
}

function after(payment: Payment, event: PaymentEvent, at = Date.now()): Payment {
	const step = next(payment, { ...event, at });
	return step.ok ? step.payment : payment;
}

/** Money that came back from a wrong account can go to the right one, in a run that is approved anew. */
function keepsBill({ stage }: Payment, { runId }: Subject): boolean {
	return stage === 'returned' ? !runId : stage !== 'free' && stage !== 'cancelled';
}

function hasGone(payment: Payment): boolean {
	return outcomeOf(payment) === 'sent' || payment.stage === 'filed';
}

/** Finds the rows of payments, and says how each stands. It never writes. */
export class Reader {
	private readonly asked = new Map<Condition, Promise<boolean>>();

	constructor(
		private readonly table: Table,
		private readonly holds: Holds,
		private readonly app: App,
	) {}

	/** A subject that has no row comes back as free. */
	async findAll(subjects: Subject[]): Promise<Payment[]> {
		const ifAny = async (row: Condition, terms: Condition[]): Promise<Condition[]> =>
			terms.length > 0 && (subjects.length <= FEW || (await this.holdsAny(row))) ? terms : [];
		const kins = await this.kinOf(subjects, [
			...termsToFind(subjects),
			...(await ifAny(FIRST_FORMAT, termsOfFirstFormat(this.app.clientId, subjects))),
			...(await ifAny(RUN, termsOfRuns(subjects))),
		]);
		const found = kins.map(({ own, rivals }) => {
			const ofRivals = [...groupBy(rivals, nameKeyOf).values()].flatMap(
				(one) => leading(one) ?? [],
			);
			return { first: leading(own), ofRivals };
		});
		const stored = found.flatMap(({ first, ofRivals }) => [...(first ? [first] : []), ...ofRivals]);
		const now = await this.asTheyStand(stored);
		const current = new Map(stored.map((payment, at) => [payment, now[at]]));
		return subjects.map((subject, at) => {
			const { first, ofRivals } = found[at];
			const payment = (first && current.get(first)) ?? unmet(subject);
			const others = ofRivals.map((one) => current.get(one) ?? one);
			const rival = others.find((one) => keepsBill(one, subject));
			const deadHold = [payment, ...others].map((one) => storedOf(one).deadHold).find(Boolean);
			const harmless = [...kins[at].own, ...kins[at].rivals].map(
				(one) => storedOf(one).row?.revision,
			);
			return {
				...payment,
				obstacle:
					rival && !hasGone(payment)
						? (billOf(subject) ? wentElsewhere : paidInRun)(subject, rival)
						: undefined,
				stored: { ...storedOf(payment), harmless, deadHold, hasRivals: others.length > 0 },
			};
		});
	}

	/** For claims that have just been written: their own rows, and any that another run has written. */
	async contestantsOf(subjects: Subject[]): Promise<Kin[]> {
		return await this.kinOf(subjects, termsToContest(subjects));
	}

	private async kinOf(subjects: Subject[], terms: Condition[]): Promise<Kin[]> {
		const { clientId } = this.app;
		const rows = await this.table.meeting(terms);
		const all = this.paymentsIn(rows.sort((a, b) => a.id - b.id));
		const byName = groupBy(all, nameKeyOf);
		const byBill = groupBy(all, (one) => billOf(one) && claimOf(one));
		// Any cell of an edited row may be the one that was changed.
		const edited = all.filter(({ isEdited }) => isEdited);
		return subjects.map((given) => {
			// A credential that is for practice has nothing to do with real files.
			const isPractice = given.isPractice ?? (this.app.isPractice && given.environment === 'test');
			const subject = { ...given, isPractice };
			const [key, claim, name] = [keyOf(clientId, subject), claimOf(subject), nameKeyOf(subject)];
			const named = (byName.get(name) ?? []).filter(
				(one) => isOnSideOf(one, subject) && isOfBusiness(one, clientId, subject),
			);
			// With no account to go by, another app's payment is meant only if this app has none.
			const hasAccount = Boolean(subject.accountNumber ?? subject.fromAccountNumber);
			const ofApp = hasAccount ? [] : named.filter((one) => one.clientId === clientId);
			const own = new Set([
				...(ofApp.length > 0 ? ofApp : named),
				...edited.filter(
					(one) => one.key === key || (!billOf(subject) && storedOf(one).row?.details === claim),
				),
			]);
			const rivals = [
				...(byBill.get(claim) ?? []),
				...edited.filter((one) => storedOf(one).row?.details === claim),
			].filter((one) => !own.has(one) && isOnSideOf(one, subject));
			if (billOf(subject)) return { own: [...own], rivals };
			const reference = referenceAsBill(subject);
			const bills = reference ? (byName.get(nameKeyOf({ ...subject, reference })) ?? []) : [];
			return {
				own: [...own],
				rivals: bills.filter((one) => one.runId && isOnSideOf(one, subject)),
			};
		});
	}

	paymentsIn(rows: Row[]): Payment[] {
		return rows.filter(isPaymentRow).map((row) => paymentIn(this.app, row));
	}

	/** Tells each payment of what has happened in other rows, so that no second write is ever needed. */
	async asTheyStand(payments: Payment[]): Promise<Payment[]> {
		return await this.withUndoings(await this.withWholes(await this.withHolds(payments)));
	}

	private async withHolds(payments: Payment[]): Promise<Payment[]> {
		const holdIds = payments.flatMap(({ stage, holdId }) => (stage === 'reserved' && holdId) || []);
		const holds = await this.holds.readAll([...new Set(holdIds)]);
		return payments.map((payment): Payment => {
			// A link is given out only once it is recorded, or else can be handed in only once.
			if (payment.stage === 'linking' && isSilent(payment))
				return after(payment, {
					type: 'release',
					detail: 'The run that was making a link stopped',
				});
			const hold = payment.stage === 'reserved' && holds.get(String(payment.holdId));
			if (!hold || (hold.state === 'open' && !isSilent(payment))) return payment;
			if (hold.state === 'committed') return after(payment, { type: 'commit' }, hold.at);
			const freed = after(payment, { type: 'release', detail: 'Nothing was given out' }, hold.at);
			const deadHold = hold.state === 'open' ? payment.holdId : undefined;
			return { ...freed, stored: { ...storedOf(freed), deadHold } };
		});
	}

	private async withWholes(held: Payment[]): Promise<Payment[]> {
		const parts = held.filter(({ stage }) => stage === 'included');
		const wholes = [
			...groupBy(parts, ({ environment, partOf }) => `${environment} ${partOf}`).values(),
		];
		if (wholes.length === 0) return held;
		const found = await this.findAll(
			wholes.map(([{ environment, partOf, more, operation }]) => ({
				environment,
				operation: String(more?.paidBy ?? operation),
				reference: String(partOf),
			})),
		);
		const wholeOf = new Map(wholes.flatMap((group, at) => group.map((part) => [part, found[at]])));
		return held.map((part) => {
			const payment = wholeOf.get(part);
			// A payment whose row was deleted by hand may well have been sent.
			return payment?.key ? after(part, { type: 'follow', payment }) : part;
		});
	}

	private async withUndoings(payments: Payment[]): Promise<Payment[]> {
		const all = payments.flatMap(({ undoings }) => undoings);
		if (all.length === 0) return payments;
		// Refunds go to the credential's other address, which may be on the other side.
		const rows = await this.findAll(
			all.map((one) => ({ ...one, environment: environmentOf(this.app, one.operation) })),
		);
		const rowOf = new Map(all.map((one, at) => [one, rows[at]]));
		return payments.map((payment) => ({
			...payment,
			undoings: payment.undoings.map((one): Undoing => {
				const row = rowOf.get(one);
				if (!row?.key) return one;
				// A reference that was not sent can have been used for another payment since.
				const isOther = row.undoes !== null && row.undoes !== payment.reference;
				return { ...one, outcome: isOther ? 'notSent' : outcomeOf(row) };
			}),
		}));
	}

	private async holdsAny(row: Condition): Promise<boolean> {
		if (!this.asked.has(row))
			this.asked.set(
				row,
				this.table.where([row], 1).then(({ length }) => length > 0),
			);
		return (await this.asked.get(row)) === true;
	}
}
