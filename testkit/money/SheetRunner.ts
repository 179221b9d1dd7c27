import { SAMPLE } from '../../practice-bank';
import type { Engine, Listener, RunOptions, RunResult } from '../engine';
import type { MoneyOperation } from './operations';
import { reportsOfReturn, reportsOfRun, type Report } from './reports';
import { startFixture, type Fixture } from '../fixture';

/** One line of a payments sheet. */
export interface Row {
	reference: string;
	/** Unique for its runner, and part of the amount or mobile number, so bookings are counted without the package's keys. */
	serial: number;
	amount: number | string;
	mobile: string;
	/** The payment, voucher, ticket or redemption that the row acts on. */
	subject?: unknown;
}

export type Settings = Partial<RunOptions> & {
	options?: Record<string, unknown>;
	/** Another n8n process than the fixture's. */
	engine?: Engine;
};
export type Sent = RunResult & { reports: Report[] };

const PLENTY = 1e12;
const RELOAD: number = 503;
const MOST_RELOADS = 3;
const FILE = { data: Buffer.from('<Document/>').toString('base64'), mimeType: 'text/xml' };

export function amountOf({ amount }: MoneyOperation, serial: number): number {
	if (amount === 'voucher') return 50;
	return amount === 'points' ? serial : serial / 100;
}

/** A fixture in which one money operation is run on sheets of rows, and its bookings are counted. */
export class SheetRunner {
	/** R10.00, the least that every product sells for. */
	private serial = 1000;

	private constructor(
		readonly operation: MoneyOperation,
		readonly fixture: Fixture,
		readonly trigger: Listener,
	) {}

	static async open(operation: MoneyOperation): Promise<SheetRunner> {
		const fixture = await startFixture({ autoApproveWallet: true });
		const { accounts, businessAccounts, wallets, rewardsAccounts } = SAMPLE;
		const payers = [
			accounts.current,
			businessAccounts.operating,
			wallets.main,
			rewardsAccounts.greenbacks,
		];
		for (const { id } of payers) fixture.bank.setBalance(id, PLENTY);
		return new SheetRunner(operation, fixture, await fixture.listen());
	}

	/** New rows, ready to send. With `reference`, they share it and differ in their details. */
	async rows(count: number, reference?: string): Promise<Row[]> {
		const rows = Array.from({ length: count }, (): Row => {
			const serial = ++this.serial;
			const mobile = `082${String(serial).padStart(7, '0')}`;
			const amount = amountOf(this.operation, serial);
			return { reference: reference ?? `INV-${serial}`, serial, amount, mobile };
		});
		const subjects = await this.operation.setUp?.(this, rows);
		return rows.map((row, at) => ({ ...row, subject: subjects?.[at] }));
	}

	runOptions(rows: Row[], settings: Settings = {}, operation = this.operation): RunOptions {
		const { options, parameters, ...rest } = settings;
		const binary = operation.parameters.kind === 'file' ? { binary: { data: FILE } } : {};
		return {
			node: operation.node,
			items: rows.map((row) => ({ json: { ...row }, ...binary })),
			parameters: {
				...operation.parameters,
				...parameters,
				options: { ...operation.options, ...options },
			},
			...rest,
		};
	}

	/** Runs the node, and then has the payer follow every link that it gave. */
	async send(rows: Row[], settings: Settings = {}, operation = this.operation): Promise<Sent> {
		const sent = await this.run(rows, settings, operation);
		for (const item of operation.makesLink ? sent.items : []) {
			if (!item.approvalUrl) continue;
			const returnUrl = await this.fixture.bank.approve(String(item.approvalUrl));
			sent.reports.push(...(await this.comeBack(String(item.uniqueReference), String(returnUrl))));
		}
		return sent;
	}

	/** Runs the node alone. */
	async run(
		rows: Row[],
		{ engine = this.fixture.engine, ...settings }: Settings = {},
		operation = this.operation,
	): Promise<Sent> {
		const result = await engine.run(this.runOptions(rows, settings, operation));
		return { ...result, reports: reportsOfRun(result, rows, operation.makesLink !== undefined) };
	}

	/** How often each row has been booked. */
	async bookings(rows: Row[]): Promise<number[]> {
		const counts = new Map<number, number>();
		for (const serial of await this.operation.count(this.fixture))
			counts.set(serial, (counts.get(serial) ?? 0) + 1);
		return rows.map(({ serial }) => counts.get(serial) ?? 0);
	}

	/** Comes back from the bank as a payer does, and reloads the page for as long as it asks for that. */
	async comeBack(reference: string, returnUrl: string): Promise<Report[]> {
		const from = this.trigger.events.length;
		let [status, html] = [RELOAD, ''];
		for (let reloads = 0; status === RELOAD && reloads <= MOST_RELOADS; reloads++) {
			const page = await fetch(returnUrl);
			[status, html] = [page.status, await page.text()];
			await this.trigger.settled();
		}
		return reportsOfReturn(reference, html, this.trigger.events.slice(from));
	}
}
