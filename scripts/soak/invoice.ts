import type { IDataObject } from 'n8n-workflow';
import { MONEY_OPERATIONS, type MoneyOperation } from '../../testkit/money/operations';
import type { Report } from '../../testkit/money/reports';
import type { SheetRunner } from '../../testkit/money/SheetRunner';
import { pressPay } from '../../testkit/paymentPages';
import { TIMEOUT_SECONDS } from './faults';
import type { Line } from './sheet';

/** A corrected amount is this many cents higher, so that the books still show whose it is. */
const CORRECTION = 10_000_000;
const [link] = MONEY_OPERATIONS;

export const PAYMENT_PAGE: MoneyOperation = {
	...link,
	name: 'payment page',
	parameters: { ...link.parameters, resource: 'paymentPage', operation: 'create' },
	count: async (fixture) => (await link.count(fixture)).map((cents) => cents % CORRECTION),
};

/** One invoice's page, and what its sender and its payers can do with it. */
export class Invoice {
	/** All that was said since the last audit. */
	reports: Report[] = [];
	/** The addresses that payers' browsers were sent back to. */
	readonly returns: string[] = [];
	/** What the sender has been promised will not be paid. */
	isCancelled = false;
	isCorrected = false;
	/** As the sender last saw it. */
	status?: unknown;
	private pageUrl?: string;

	constructor(
		private readonly runner: SheetRunner,
		readonly line: Line,
	) {}

	async create(): Promise<void> {
		const page = await this.ask('create');
		if (page) this.pageUrl = String(page.pageUrl);
	}

	async get(): Promise<void> {
		await this.ask('get');
	}

	async cancel(): Promise<void> {
		if ((await this.ask('cancel'))?.status === 'Cancelled') this.isCancelled = true;
	}

	async correct(): Promise<void> {
		const amount = (this.line.serial + CORRECTION) / 100;
		const page = await this.ask('create', { amount }, { correctAmount: true });
		if (page?.amount !== amount) return;
		this.line.amount = amount;
		this.isCorrected = true;
	}

	/** Presses Pay and answers at the bank. Gives the way back, if a try was started. */
	async goToBank(answer: 'approve' | 'decline'): Promise<string | undefined> {
		if (!this.pageUrl) return undefined;
		const { status, approvalUrl } = await pressPay(this.pageUrl);
		this.line.story.push(`Pay: ${status}`);
		return approvalUrl && (await this.runner.fixture.bank[answer](approvalUrl));
	}

	async comeBack(returnUrl: string | undefined): Promise<void> {
		if (!returnUrl) return;
		if (!this.returns.includes(returnUrl)) this.returns.push(returnUrl);
		const said = await this.runner.comeBack(this.line.reference, returnUrl).catch((error) => {
			if (this.runner.trigger.stopBeforeSaving) return [];
			throw error;
		});
		// "Nothing was taken" is said of one payer's try, and is true though another has paid.
		this.reports.push(...said.filter(({ outcome }) => outcome !== 'notSent'));
	}

	/** The amounts, in cents, that the bank has booked for it. */
	payments(): number[] {
		const amounts = this.runner.fixture.bank.ledger.map(({ amount }) => amount);
		return amounts.filter((cents) => cents % CORRECTION === this.line.serial);
	}

	isPaidWrongly(): boolean {
		return this.payments().some(
			(cents) => this.isCancelled || (this.isCorrected && cents < CORRECTION),
		);
	}

	private async ask(operation: string, changes = {}, more = {}): Promise<IDataObject | undefined> {
		const { runner, line } = this;
		const settings = { parameters: { operation }, options: { timeout: TIMEOUT_SECONDS, ...more } };
		const { items, error } = await runner.fixture.engine.run(
			runner.runOptions([{ ...line, ...changes }], settings),
		);
		const page = error ? undefined : items[0];
		line.story.push(`${operation} ${JSON.stringify(changes)}: ${error?.message ?? page?.status}`);
		this.status = page?.status ?? this.status;
		const { reference } = line;
		if (page?.paid) this.reports.push({ reference, outcome: 'sent', paid: true, source: 'item' });
		// A page that reads as open is one that the sender goes on asking payment for.
		if (operation === 'get' && page?.status === 'Open')
			this.reports.push({ reference, outcome: 'notSent', source: 'item' });
		return page;
	}
}

export const STEPS: Record<string, (invoice: Invoice) => Promise<unknown>> = {
	paid: async (invoice) => await invoice.comeBack(await invoice.goToBank('approve')),
	declined: async (invoice) => await invoice.comeBack(await invoice.goToBank('decline')),
	'approved, and the browser closed': async (invoice) => await invoice.goToBank('approve'),
	'approved by two payers at once': async (invoice) => {
		const returns = [await invoice.goToBank('approve'), await invoice.goToBank('approve')];
		await Promise.all(returns.map(async (url) => await invoice.comeBack(url)));
	},
	'cancelled during an approval': async (invoice) => {
		const returnUrl = await invoice.goToBank('approve');
		await invoice.cancel();
		await invoice.comeBack(returnUrl);
	},
	'cancelled as the payer comes back': async (invoice) => {
		const returnUrl = await invoice.goToBank('approve');
		await Promise.all([invoice.comeBack(returnUrl), invoice.cancel()]);
	},
	'corrected during an approval': async (invoice) => {
		const returnUrl = await invoice.goToBank('approve');
		await invoice.correct();
		await invoice.comeBack(returnUrl);
	},
	'an earlier return reloaded': async (invoice) => await invoice.comeBack(invoice.returns[0]),
	'made again': async (invoice) => await invoice.create(),
};
