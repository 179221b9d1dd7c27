import type { IDataObject } from 'n8n-workflow';
import { locator } from '../../../testkit/engine';
import { TIMEOUT_SECONDS } from '../faults';
import type { Settings } from '../Office';
import { BILL_STEPS, BILLS_STORY } from './bills';
import { story, type Story } from './Story';
import { BILLS, BRANCH, fileIn, FROM, Supplier, type BillRow } from './Supplier';

const METHODS = ['importFile', 'transfer'];
const MIXED_IN = [
	'transferred',
	'filed and imported',
	'paid to another account',
	'resolved',
	'sent back by the bank',
];

/** A supplier whose bills, and one credit note, also go through payment runs. */
class RunSupplier extends Supplier {
	/** The approved runs, oldest first, with the method that each is paid by. */
	readonly runs = new Map<string, string>();

	async prepare(settings: Settings = {}, bills = this.someRows()): Promise<string | undefined> {
		const items = [...bills, ...this.rows(this.office.random.chance(0.5) ? [-1] : [])];
		const fields = { ...FROM, preparedBy: 'thandi@example.com' };
		const result = await this.office.run('nedbankEft paymentRun.prepare', fields, {
			items,
			...settings,
		});
		const { runId, total, held, leftOut } = result.items[0] ?? {};
		this.told('prepare', result, { runId, total, held, leftOut });
		return runId ? String(runId) : undefined;
	}

	async approve(runId: string | undefined): Promise<string | undefined> {
		if (!runId) return undefined;
		const fields = { runId, approvedBy: 'pieter@example.com' };
		const result = await this.office.run('nedbankEft paymentRun.approve', fields);
		this.told(`approve ${runId}`, result, 'done');
		if (!this.runs.has(runId)) this.runs.set(runId, this.office.random.pick(METHODS));
		return runId;
	}

	async approved(bills?: BillRow[]): Promise<string | undefined> {
		const payee = { payeeName: this.reference, payeeAccountNumber: this.account };
		const fields = {
			...payee,
			payeeBranchCode: locator(BRANCH),
			confirmedBy: 'pieter@example.com',
		};
		await this.office.run('nedbankEft payee.confirm', fields);
		return await this.approve(await this.prepare({}, bills));
	}

	/** Whatever file comes out is imported. */
	async pay(
		runId: string | undefined,
		settings: Settings = {},
		method = this.runs.get(String(runId)),
	): Promise<void> {
		if (!runId) return;
		const fields = { runId, method, options: { timeout: TIMEOUT_SECONDS } };
		const result = await this.office.run('nedbankEft paymentRun.pay', fields, settings);
		this.told(
			`pay ${runId} by ${method}`,
			result,
			result.items.map(({ outcome, error }) => outcome ?? error),
		);
		this.importFile(fileIn(result));
		const made =
			Number(Boolean(fileIn(result))) +
			result.items.filter(({ outcome }) => outcome === 'sent').length;
		this.office.records.counts.steps.add(`payment runs: came out of Pay, by ${method}`, made);
		for (const { outcome, repeat, accountNumber, amount } of result.items) {
			if (outcome === 'sent' && !repeat && !this.wasBooked(accountNumber, amount))
				this.wrong('reported sent but not booked', 'Pay');
		}
	}

	async cancel(runId: string | undefined): Promise<void> {
		if (!runId) return;
		const fields = { runId, cancelledBy: 'pieter@example.com' };
		this.told(
			`cancel ${runId}`,
			await this.office.run('nedbankEft paymentRun.cancel', fields),
			'done',
		);
	}

	/** Holds the statement, as the bank's CSV, against the register. */
	async reconcile(): Promise<IDataObject[]> {
		const { office } = this;
		const data = Buffer.from(office.bank.statementCsv(FROM.fromAccountNumber, 7)).toString(
			'base64',
		);
		const upload = {
			json: {},
			binary: { data: { data, mimeType: 'text/csv', fileName: 'statement.csv' } },
		};
		const { items, error } = await office.run(
			'nedbankBooks statement.read',
			{},
			{ items: [upload] },
		);
		if (error) throw new Error(`The practice bank's statement was not read: ${error.message}`);
		const result = await office.run('nedbankPayments register.reconcile', {}, { items });
		const own = result.items.filter(({ payeeName }) => payeeName === this.reference);
		this.told(
			'reconcile',
			result,
			own.map((item) => [item.uniqueReference, item.result]),
		);
		for (const { result: found, amount } of own) {
			const wasBooked = this.accounts.some((account) => this.wasBooked(account, amount));
			if (['cleared', 'returned'].includes(String(found)) && !wasBooked)
				this.wrong('reported sent but not booked', 'Reconcile');
		}
		return own;
	}

	protected async payTheRest(): Promise<void> {
		for (const runId of [...this.runs.keys()]) await this.pay(runId);
		if (this.unpaid().length > 0) await this.pay(await this.approved(this.rows()));
		if (this.unpaid().length > 0) await super.payTheRest();
	}
}

async function paidUnderFaults(one: RunSupplier, isDown = false): Promise<string | undefined> {
	const runId = await one.approved();
	await one.underFaults(async () => await one.pay(runId), isDown);
	return runId;
}

async function atOnce(one: RunSupplier, ...works: Array<() => Promise<unknown>>): Promise<void> {
	await one.underFaults(async () => await Promise.all(works.map(async (work) => await work())));
}

const RUN_STEPS: Story<RunSupplier>['steps'] = {
	'a run paid': paidUnderFaults,
	'a run paid while the bank is down': async (one) => await paidUnderFaults(one, true),
	'a run approved, and left': async (one) => await one.approved(),
	'a run prepared twice at once, and both paid': async (one) => {
		const worker = await one.office.onWorker();
		const [first, second] = await one.underFaults(
			async () => await Promise.all([one.prepare(), one.prepare(worker)]),
		);
		for (const runId of [first, second]) await one.approve(runId);
		await atOnce(
			one,
			async () => await one.pay(first),
			async () => await one.pay(second, worker),
		);
	},
	'a run paid by two workers at once': async (one) => {
		const [worker, runId] = [await one.office.onWorker(), await one.approved()];
		const method = one.office.random.pick(METHODS);
		await atOnce(
			one,
			async () => await one.pay(runId),
			async () => await one.pay(runId, worker, method),
		);
	},
	'a run stopped half way': async (one) => {
		const runId = await one.approved();
		await one.office.stoppingHalfWay(async () => await one.pay(runId));
		if (one.office.random.chance(0.5)) await one.pay(runId);
	},
	'a run paid as its bills are transferred': async (one) => {
		const [worker, runId] = [await one.office.onWorker(), await one.approved()];
		await atOnce(
			one,
			async () => await one.pay(runId),
			async () => await one.transfer(one.someRows(), worker, false),
		);
	},
	'a run cancelled as it is paid': async (one) => {
		const [worker, runId] = [await one.office.onWorker(), await one.approved()];
		await atOnce(
			one,
			async () => await one.pay(runId, worker),
			async () => await one.cancel(runId),
		);
	},
	'the earlier runs paid again': async (one) => {
		for (const runId of one.runs.keys()) await one.underFaults(async () => await one.pay(runId));
	},
	'sent back, found by Reconcile, and paid again': async (one) => {
		await paidUnderFaults(one);
		await one.bounce(async (reference) =>
			(await one.reconcile()).some(
				(item) => item.result === 'returned' && item.uniqueReference === reference,
			),
		);
		await one.pay(await one.approved(one.rows()));
	},
	'sent back, resolved, paid again, and reconciled': async (one) => {
		await paidUnderFaults(one);
		await one.bounce();
		await one.pay(await one.approved(one.rows()));
		await one.reconcile();
	},
	reconciled: async (one) => await one.underFaults(async () => await one.reconcile()),
};

export const RUNS_STORY = story<RunSupplier>({
	...BILLS_STORY,
	name: 'payment runs',
	size: BILLS.length + 1,
	open: async (office, serial) => new RunSupplier(office, serial),
	steps: { ...RUN_STEPS, ...Object.fromEntries(MIXED_IN.map((name) => [name, BILL_STEPS[name]])) },
});
