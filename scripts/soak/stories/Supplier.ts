import type { IDataObject } from 'n8n-workflow';
import { SAMPLE, type LedgerEntry } from '../../../practice-bank';
import { locator, type RunResult } from '../../../testkit/engine';
import { reportsOfRun, type Report } from '../../../testkit/money/reports';
import { TIMEOUT_SECONDS } from '../faults';
import { WORKFLOWS, type Finding, type Office, type Settings } from '../Office';
import { ON_ERROR } from '../records';
import { inCents, Subject } from './Story';

export const FROM = {
	fromAccountNumber: SAMPLE.businessAccounts.operating.number,
	fromAccountHolder: 'Sample Traders',
};
export const BRANCH = '051001';

/**
 * A supplier's bills are for these multiples of one sum, and its credit note for -1. So the amount of
 * any booking says which of them it settles, whatever the package calls it.
 */
export const BILLS = [4, 8, 16];
const MOST_ROUNDS = 4;

export interface BillRow {
	reference: string;
	invoiceNumber: string;
	payeeName: string;
	payeeBranchCode: string;
	payeeAccountNumber: string;
	amount: number;
}

const OF_ROW = {
	...FROM,
	uniqueReference: '={{ $json.reference }}',
	amount: '={{ $json.amount }}',
	payeeBranchCode: locator(BRANCH),
	payeeAccountNumber: '={{ $json.payeeAccountNumber }}',
};

export function fileIn({ output }: RunResult): string | undefined {
	const data = output.find(({ binary }) => binary)?.binary?.data.data;
	return data && Buffer.from(data, 'base64').toString();
}

/** Three bills of one supplier, and the ways in which a bookkeeper pays them. */
export class Supplier extends Subject {
	/** The account in the sheets. A supplier can move to its second one, and back. */
	account: string;
	readonly accounts: string[];
	private said: Array<[BillRow, Report]> = [];
	private followed = 0;

	constructor(
		office: Office,
		private readonly serial: number,
	) {
		const letters = [...String(serial)].map((digit) => 'abcdefghij'[Number(digit)]).join('');
		super(office, `Supplier ${letters}`);
		this.accounts = [`2000${serial}10`, `2000${serial}20`];
		[this.account] = this.accounts;
	}

	rows(bills = BILLS): BillRow[] {
		return bills.map((times) => {
			const invoiceNumber = `${times < 0 ? 'CN' : 'INV'}${this.serial}${Math.abs(times)}`;
			return {
				reference: `${invoiceNumber}/${this.account}`,
				invoiceNumber,
				payeeName: this.reference,
				payeeBranchCode: BRANCH,
				payeeAccountNumber: this.account,
				amount: (times * this.serial) / 100,
			};
		});
	}

	someRows(): BillRow[] {
		const { random } = this.office;
		const one = random.pick(BILLS);
		return this.rows(BILLS.filter((bill) => bill === one || random.chance(0.3)));
	}

	inSomeWorkflow(): Settings {
		const { random } = this.office;
		const [onError, retryOnFail] = [random.pick(ON_ERROR), random.chance(0.3)];
		return { workflowId: random.pick(WORKFLOWS), onError, retryOnFail, maxTries: 2 };
	}

	/** Of runs side by side, one may truly say "not sent" a moment before the other sends. */
	async transfer(rows: BillRow[], settings = this.inSomeWorkflow(), isAlone = true): Promise<void> {
		const result = await this.eft('transfer', rows, { timeout: TIMEOUT_SECONDS }, settings);
		const reports = reportsOfRun(result, rows, false);
		const outcomes = reports.map(({ reference, outcome }) => `${reference} ${outcome}`);
		this.told(`transfer in ${settings.workflowId}`, result, [
			outcomes,
			...new Set(result.output.concat(result.errorOutput).map(({ json }) => json.error)),
		]);
		for (const report of reports) {
			// A stopped batch does not name its filed rows, which it has not sent.
			const isSaid = isAlone && (report.source !== 'error' || report.advice);
			const row = rows.find(({ reference }) => reference === report.reference)!;
			if (report.outcome !== 'notSent' || isSaid) this.said.push([row, report]);
		}
	}

	/** Gives the file's text, if there is one. */
	async file(
		rows: BillRow[],
		settings = this.inSomeWorkflow(),
		options = {},
	): Promise<string | undefined> {
		const result = await this.eft('importFile', rows, options, settings);
		const said = result.items.map(
			({ references, leftOut, error }) => error ?? { references, leftOut },
		);
		this.told(`file in ${settings.workflowId}`, result, said);
		return fileIn(result);
	}

	importFile(file: string | undefined): void {
		const { bank, random } = this.office;
		if (file) bank.importFile(file, { debit: random.pick(['singly', 'oneSum'] as const) });
	}

	/** The bookings that have not come back. */
	payments(): LedgerEntry[] {
		const { ledger } = this.office.bank;
		const returned = new Set(ledger.map(({ returnOf }) => returnOf));
		return ledger.filter(({ id, to }) => this.accounts.includes(to) && !returned.has(id));
	}

	timesPaid(bill: number, accounts = this.accounts): number {
		return this.payments().filter(
			({ amount, to }) => accounts.includes(to) && this.settledBy(amount).includes(bill),
		).length;
	}

	unpaid(): number[] {
		return BILLS.filter((bill) => this.timesPaid(bill) === 0);
	}

	/** The register's rows about this supplier. */
	async listed(): Promise<IDataObject[]> {
		const fields = { returnAll: true, simplify: false };
		const lists = [];
		for (const outcome of ['unknown', 'filed'])
			lists.push(await this.office.run('nedbankPayments register.getAll', { ...fields, outcome }));
		return lists
			.flatMap(({ items }) => items)
			.filter(({ accountNumber }) => this.accounts.includes(String(accountNumber)));
	}

	/** Resolves all that is unknown or filed by what the statement shows. A slip is put right at once. */
	async resolveByStatement(slips = false): Promise<void> {
		for (const { uniqueReference, amount, accountNumber } of await this.listed()) {
			const isBooked = this.payments().some(
				(entry) => entry.to === accountNumber && entry.amount === inCents(amount),
			);
			const findings: Finding[] = isBooked ? ['notBooked', 'booked'] : ['booked', 'notBooked'];
			for (const finding of findings.slice(slips ? 0 : 1))
				await this.office.resolve(uniqueReference, finding, this.story);
		}
	}

	/** The supplier's bank sends a payment back, and a person records that, unless `isNoticed`. */
	async bounce(isNoticed?: (reference: string) => Promise<boolean>): Promise<void> {
		const payment = this.office.random.pick(this.payments());
		if (!payment) return;
		this.office.bank.returnPayment(payment.id);
		this.story.push(`${payment.description} of ${payment.amount} came back`);
		const [reference] = payment.description.split(' ');
		if (await isNoticed?.(reference)) return;
		await this.office.resolve(reference, 'returned', this.story);
	}

	async audit(): Promise<void> {
		const { followed, saboteur } = this.office;
		for (const bill of [...BILLS, -1])
			if (this.timesPaid(bill) > 1) this.wrong('paid twice', 'ledger');
		if (this.payments().some(({ amount }) => this.settledBy(amount).length === 0))
			this.wrong('paid a sum that was not owed', 'ledger');

		for (const [row, { outcome, paid, source }] of this.said.splice(0)) {
			const bill = inCents(row.amount) / this.serial;
			if (outcome === 'sent' && this.timesPaid(bill) === 0)
				this.wrong('reported sent but not booked', source);
			if (outcome === 'notSent' && this.timesPaid(bill, [row.payeeAccountNumber]) > 0)
				this.wrong('reported not sent but booked', source);
			if (paid && saboteur.odd.disputed.has(inCents(row.amount)))
				this.wrong('reported paid though the bank named another amount', source);
		}
		for (const { event, accountNumber, amount } of followed.slice(this.followed)) {
			const isOurs = this.accounts.includes(String(accountNumber));
			const isSeen = isOurs && ['payment.paid', 'payment.onStatement'].includes(String(event));
			if (isSeen && !this.wasBooked(accountNumber, amount))
				this.wrong('reported sent but not booked', 'follow-up');
		}
		this.followed = followed.length;
	}

	async bringToEnd(): Promise<string | undefined> {
		for (let round = 0; round < MOST_ROUNDS && this.unpaid().length > 0; round++) {
			await this.resolveByStatement();
			await this.payTheRest();
		}
		return this.unpaid().length === 0 ? 'every bill paid' : undefined;
	}

	protected async payTheRest(): Promise<void> {
		const settings = { workflowId: WORKFLOWS[0], onError: 'continueRegularOutput' } as const;
		await this.transfer(this.rows(), settings);
	}

	protected wasBooked(account: unknown, amount: unknown): boolean {
		return this.office.bank.ledger.some(
			(entry) => entry.to === account && entry.amount === inCents(amount),
		);
	}

	/** The bills, and -1 for the credit note. Nothing, if no choice of them comes to this amount. */
	private settledBy(cents: number): number[] {
		const times = cents / this.serial;
		const credit = times % 4 === 3 ? [-1] : [];
		const settled = [...BILLS.filter((bill) => (times + credit.length) & bill), ...credit];
		return settled.reduce((sum, one) => sum + one, 0) === times ? settled : [];
	}

	private async eft(
		resource: string,
		items: BillRow[],
		options: object,
		settings: Settings,
	): Promise<RunResult> {
		const fields = { ...OF_ROW, payeeName: this.reference, options };
		return await this.office.run(`nedbankEft ${resource}.create`, fields, { items, ...settings });
	}
}
