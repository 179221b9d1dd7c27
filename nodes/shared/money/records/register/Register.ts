import { sleep, type IAllExecuteFunctions, type IN8nHttpFullResponse } from 'n8n-workflow';

import type { App } from '../../../transport/app';
import { attemptNow } from '../../../values/refusal';
import type { PaymentEvent } from '../../events';
import { next, type Refused, type Step } from '../../lifecycle';
import type { Environment, Origin, Payment, PaymentName } from '../../payment';
import { billOf, type Subject } from '../../rules/bills';
import { DataTableApi } from './api';
import { claimOf, keyOf } from './claims';
import { cellsOf, paymentIn, storedOf } from './codec';
import type { Row } from './columns';
import { Entries, MOST_TRIES } from './Entries';
import { is } from './filters';
import { HeldClaims, SILENCE_MS } from './heartbeat';
import { Holds } from './Holds';
import { rememberedTable, rememberTable } from './location';
import { Reader } from './Reader';
import { editedByHand, keptChanging, noRegister, renamedByHand } from './refusals';
import { PAUSES_MS, Rows } from './Rows';
import { listPayments, searchPayments, type Query } from './search';
import { registerSettings } from './settings';
import { Table } from './Table';

const WHOLE_KEY = /^[\w-]{22}$/;

/** An event, or a way to choose one for the payment as it stands. It may be asked again. */
export type Report = PaymentEvent | ((payment: Payment) => PaymentEvent | undefined);

export interface Reported {
	/** As it stands now. It has no `key` if it has no row. */
	payment: Payment;
	written: boolean;
	refused?: Refused;
}

/** The payments of one business. It keeps only what `next` gave, and every write is a compare-and-set. */
export class Register {
	readonly holds: Holds;
	/** A claim that is added here shows others that its run is alive. */
	readonly held: HeldClaims;
	private readonly rows: Rows;
	private readonly reader: Reader;
	private readonly voided = new Set<string>();

	constructor(
		private readonly table: Table,
		readonly app: App,
		/** Where the events of this run come from. */
		readonly origin: Origin,
	) {
		this.rows = new Rows(table);
		this.holds = new Holds(this.entries('hold', null));
		this.reader = new Reader(table, this.holds, app);
		this.held = new HeldClaims(async (payments) => await table.touch(rowsOf(payments)));
	}

	get sizeWarning(): string | undefined {
		return this.table.sizeWarning;
	}

	get begunAs(): string | undefined {
		return this.table.begunAs;
	}

	/** Refuses where another n8n user is seen to keep a register of this name too. */
	async checkOnly(): Promise<void> {
		await this.table.checkOnly();
	}

	/** Rows that are no payments. `kind` is stored, so it must never change once released. */
	entries<Data>(kind: string, environment: Environment | null): Entries<Data> {
		return new Entries(this.rows, kind, environment, this.origin);
	}

	async find(subject: Subject): Promise<Payment> {
		return (await this.findAll([subject]))[0];
	}

	/** A payment that has no row comes back as free, with no `key`. */
	async findAll(subjects: Subject[]): Promise<Payment[]> {
		return await this.reader.findAll(subjects);
	}

	/** The payments that the credential can see, newest first. */
	async list(query: Query = {}, limit?: number): Promise<Payment[]> {
		return await listPayments(this.table, this.reader, this.app, query, limit);
	}

	/** Those that the bank knows by one of these IDs, in one look-up. */
	async withPaymentIds(ids: string[]): Promise<Payment[]> {
		const rows = await this.table.meeting(ids.map((id) => is('paymentId', id)));
		return (await this.findAll(this.reader.paymentsIn(rows))).filter(({ paymentId }) =>
			ids.includes(String(paymentId)),
		);
	}

	/** Those with this reference, whatever its letter case, or with it as their invoice number. */
	async search(reference: string, operations: string[]): Promise<Payment[]> {
		return await searchPayments(this.table, this.reader, this.app, reference, operations);
	}

	/** `next`, at this moment and in this workflow's name. It writes nothing. */
	step(payment: Payment, event: PaymentEvent): Step {
		return next(payment, { ...event, by: event.by ?? this.origin.workflowName, at: Date.now() });
	}

	/** Reads, steps and writes, again if another run came between. */
	async report(subject: Subject, report: Report): Promise<Reported> {
		for (let tries = 0; tries < MOST_TRIES; tries++) {
			const payment = await this.find(subject);
			const event = typeof report === 'function' ? report(payment) : report;
			if (!event) return { payment, written: false };
			const step = this.step(payment, event);
			if (!step.ok && step.refused === 'editedByHand') throw editedByHand(subject.reference);
			if (!step.ok) return { payment, written: false, refused: step.refused };
			const saved = payment.isEdited
				? await this.mend(step.payment, subject)
				: await this.save(step.payment);
			if (saved) return { payment: saved, written: true };
			await sleep(PAUSES_MS[Math.min(tries, 3)]);
		}
		throw keptChanging(subject.reference);
	}

	/** Keeps what `next` gave, unless another run has changed the payment since it was read. */
	async save(payment: Payment): Promise<Payment | undefined> {
		const { row } = storedOf(payment);
		if (!row) return (await this.add([payment]))[0];
		if (!(await this.endsDeadHolds([payment]))) return undefined;
		const cells = cellsOf(this.app, payment, row.key);
		return this.savedAs(payment, await this.rows.change({ row, cells }));
	}

	/** The same for many that have rows, and whether each was kept. */
	async saveAll(payments: Payment[]): Promise<boolean[]> {
		if (!(await this.endsDeadHolds(payments))) return payments.map(() => false);
		return await this.rows.changeAll(
			rowsOf(payments).map((row, at) => ({ row, cells: cellsOf(this.app, payments[at], row.key) })),
		);
	}

	/** Gives rows to payments that had none, unless another run has claimed them or their bills. */
	async add(payments: Payment[]): Promise<Array<Payment | undefined>> {
		if (!(await this.endsDeadHolds(payments))) return payments.map(() => undefined);
		const { clientId } = this.app;
		const added = await this.rows.add(
			payments.map((payment) => {
				const mine = { ...this.origin, ...payment, clientId };
				return cellsOf(this.app, mine, keyOf(clientId, payment));
			}),
			async (places) => await this.newKinOf(places.map((place) => payments[place])),
		);
		return payments.map((payment, at) => this.savedAs(payment, added[at]));
	}

	/** For claims on rows that were there: whether another row has claimed the same bill meanwhile. */
	async areContested(claims: Payment[]): Promise<boolean[]> {
		const bills = claims.filter((claim) => billOf(claim));
		const found = await this.newKinOf(bills);
		const contested = new Set(bills.filter((_bill, at) => found[at].length > 1));
		return claims.map((claim) => contested.has(claim));
	}

	/** Takes back rows that this run added and did not use. */
	async withdraw(payments: Payment[]): Promise<void> {
		await this.table.remove(rowsOf(payments));
	}

	/** Whether a living run holds this claim. It can take `SILENCE_MS` to tell. */
	async isHeld(payment: Payment): Promise<boolean> {
		if (!['sending', 'linking', 'reserved'].includes(payment.stage)) return false;
		const end =
			performance.now() + SILENCE_MS - Math.max(0, Date.now() - Number(payment.updatedAt));
		while (performance.now() < end) {
			await sleep(1000);
			if ((await this.find(payment)).updatedAt !== payment.updatedAt) return true;
		}
		return false;
	}

	/** The rows of a payment and its bill that were not there, or not so, when it was read. */
	private async newKinOf(payments: Payment[]): Promise<Row[][]> {
		const subjects = payments.map((one) => ({ ...one, isPractice: one.file?.isPractice }));
		const kins = await this.reader.contestantsOf(subjects);
		return kins.map(({ own, rivals }, at) => {
			const { harmless = [] } = storedOf(payments[at]);
			return rowsOf([...own, ...rivals]).filter(({ revision }) => !harmless.includes(revision));
		});
	}

	/** Gives a row that was edited by hand its name back. */
	private async mend(
		payment: Payment,
		{ environment, operation, reference }: PaymentName,
	): Promise<Payment | undefined> {
		const row = storedOf(payment).row as Row;
		const named = { ...payment, environment, operation, reference };
		const key = keyOf(this.app.clientId, named);
		// Under a new name, the reference that was really sent would look new.
		if (row.key !== key && WHOLE_KEY.test(row.key) && row.details !== claimOf(named))
			throw renamedByHand(row.uniqueReference);
		const cells = cellsOf(this.app, { ...named, clientId: this.app.clientId }, key);
		return this.savedAs(named, await this.rows.change({ row, cells }));
	}

	/** False if a run that was taken for dead has committed its hold after all. */
	private async endsDeadHolds(payments: Payment[]): Promise<boolean> {
		for (const id of new Set(payments.flatMap((payment) => storedOf(payment).deadHold ?? []))) {
			if (!this.voided.has(id) && !(await this.holds.makeVoid(id))) return false;
			this.voided.add(id);
		}
		return true;
	}

	private savedAs(payment: Payment, row: Row | undefined): Payment | undefined {
		const saved = row && paymentIn(this.app, row);
		return (
			saved && { ...saved, stored: { ...storedOf(saved), harmless: storedOf(payment).harmless } }
		);
	}
}

function rowsOf(payments: Payment[]): Row[] {
	return payments.flatMap((payment) => storedOf(payment).row ?? []);
}

/** Undefined where the credential has no register. It calls nothing until it is used. */
export function registerOf(context: IAllExecuteFunctions, app: App): Register | undefined {
	const settings = registerSettings(app);
	if (!settings) return undefined;
	const api = new DataTableApi(
		settings,
		async (options) => (await context.helpers.httpRequest(options)) as IN8nHttpFullResponse,
	);
	const table = new Table(api, {
		tableId: rememberedTable(app, settings.tableName),
		keep: async (id) => await rememberTable(context, app, api, id),
	});
	const { id, name } = context.getWorkflow();
	// A trigger has no execution yet.
	const execution = attemptNow(() => context.getExecutionId());
	const executionId = (execution.ok && execution.value) || null;
	return new Register(table, app, { workflowId: id, workflowName: name, executionId });
}

export function requiredRegister(context: IAllExecuteFunctions, app: App): Register {
	const register = registerOf(context, app);
	if (register) return register;
	throw noRegister();
}
