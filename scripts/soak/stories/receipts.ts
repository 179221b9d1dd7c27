import type { IDataObject } from 'n8n-workflow';
import type { LedgerEntry } from '../../../practice-bank';
import { dayOf } from '../../../practice-bank/core/values';
import { locator } from '../../../testkit/engine';
import { operationNamed } from '../../../testkit/money/operations';
import { pressPay } from '../../../testkit/paymentPages';
import { TIMEOUT_SECONDS } from '../faults';
import type { Office, Settings } from '../Office';
import { inCents, story, Subject, total } from './Story';
import { BRANCH } from './Supplier';

const MOST_ROUNDS = 3;

/** A line of the statement. It is negative for a reversal. */
interface Eft {
	transactionId: string;
	date: string;
	amount: number;
	isRecorded?: boolean;
}

function isInDoubt({ status, pending }: IDataObject): boolean {
	return status === 'Confirming' || Number(pending) > 0;
}

/** An invoice with a page, whose customer also pays by ordinary EFT. Amounts are in cents. */
class Account extends Subject {
	readonly efts: Eft[] = [];
	/** The customer paid in two ways before we could know, so too much may have come. */
	mayBeOverpaid = false;
	private readonly ownLines: Eft[] = [];
	private amount: number;
	private readonly account: string;
	private pageUrl?: string;
	private isFlagged = false;

	constructor(office: Office, serial: number) {
		super(office, `INV-${serial}`);
		this.amount = serial * 100;
		this.account = `4000${serial}00`;
	}

	get owed(): number {
		return this.amount - total(this.payments()) - total(this.efts);
	}

	async create(amount = this.amount): Promise<void> {
		const options = { correctAmount: amount !== this.amount, timeout: TIMEOUT_SECONDS };
		const payee = { payeeBranchCode: locator(BRANCH), payeeAccountNumber: this.account };
		const page = await this.ask('create', {
			...payee,
			payeeName: 'Sample Traders',
			amount: amount / 100,
			options,
		});
		if (!page) return;
		this.pageUrl = String(page.pageUrl);
		this.amount = inCents(page.amount);
	}

	/** The sender sees whether it worked, so this meets no faults. */
	async correct(): Promise<void> {
		const { random } = this.office;
		const isLower = this.owed > 2000 && random.chance(0.5);
		await this.create(this.amount + (isLower ? -1000 : 1000));
	}

	/** Money comes in, or goes back, on the statement. */
	arrive(amount: number): Eft | undefined {
		if (amount === 0) return undefined;
		const eft = {
			transactionId: `${this.reference}-${this.efts.length}`,
			date: dayOf(Date.now()),
			amount,
		};
		this.efts.push(eft);
		this.story.push(`EFT of ${amount}`);
		return eft;
	}

	share(share: number): number {
		return Math.floor(Math.max(0, this.owed) * share);
	}

	async record(eft: Eft | undefined, settings: Settings = {}): Promise<void> {
		if (!eft) return;
		const { transactionId, date } = eft;
		const amount = eft.amount / 100;
		const items = [
			{ invoiceNumber: this.reference, transactionId, date, amount, allocated: amount },
		];
		if (await this.ask('recordReceipt', { amount, transactionId, date }, { items, ...settings }))
			eft.isRecorded = true;
	}

	async approve(): Promise<string | undefined> {
		if (!this.pageUrl) return undefined;
		const { status, approvalUrl } = await pressPay(this.pageUrl);
		this.story.push(`Pay: ${status}`);
		return approvalUrl && (await this.office.bank.approve(approvalUrl));
	}

	async comeBack(returnUrl: string | undefined): Promise<void> {
		if (!returnUrl) return;
		const reports = await this.office.runner.comeBack(this.reference, returnUrl);
		this.story.push(
			`back: ${reports.map(({ outcome }) => outcome).join()}, booked ${total(this.payments())}`,
		);
	}

	/** The next poll brings every line that is not yet recorded, those of the page's own payments too. */
	async audit(): Promise<void> {
		for (const { id, amount, bookedAt } of this.payments().slice(this.ownLines.length))
			this.ownLines.push({ transactionId: id, date: dayOf(Date.parse(bookedAt)), amount });
		for (const line of [...this.efts, ...this.ownLines])
			if (!line.isRecorded) await this.record(line);
		if (this.owed < 0 && !this.mayBeOverpaid) this.wrong('paid twice', 'ledger');
		const page = await this.ask('get');
		// While a payment on the page is in doubt, so is what is owed.
		if (!page || isInDoubt(page)) return;
		if (inCents(page.outstanding) - inCents(page.overpaid) !== this.owed)
			this.wrong('shown with a sum that the ledger does not have', `Get, with ${this.owed} owed`);
		if (this.owed < 0 && !this.wasFlagged()) await this.office.followUp();
		if (this.owed < 0 && !this.wasFlagged()) this.wrong('collected twice, with no warning', 'Get');
	}

	async bringToEnd(): Promise<string | undefined> {
		for (let round = 0; round < MOST_ROUNDS; round++) {
			const isPending = isInDoubt((await this.ask('get')) ?? {});
			if (!isPending && this.owed <= 0)
				return this.owed < 0 ? 'overpaid, with a warning' : 'settled';
			if (isPending) await this.resolve();
			else await this.comeBack(await this.approve());
		}
		return undefined;
	}

	private async resolve(): Promise<void> {
		const fields = { returnAll: true, simplify: false };
		const { items } = await this.office.run('nedbankPayments register.getAll', fields);
		for (const { uniqueReference, accountNumber, outcome, amount, paid } of items) {
			if (accountNumber !== this.account || paid || !['unknown', 'sent'].includes(String(outcome)))
				continue;
			const isBooked = this.payments().some((entry) => entry.amount === inCents(amount));
			await this.office.resolve(uniqueReference, isBooked ? 'booked' : 'notBooked', this.story);
		}
	}

	private payments(): LedgerEntry[] {
		return this.office.bank.ledger.filter(({ to }) => to === this.account);
	}

	private wasFlagged(): boolean {
		const events = [...this.office.runner.trigger.events, ...this.office.followed];
		return (
			this.isFlagged ||
			events.some(
				({ uniqueReference, needsAttention }) =>
					needsAttention && String(uniqueReference).startsWith(this.reference),
			)
		);
	}

	private async ask(
		operation: string,
		fields = {},
		settings: Settings = {},
	): Promise<IDataObject | undefined> {
		const all = { uniqueReference: this.reference, ...fields };
		const result = await this.office.run(`nedbankPayments paymentPage.${operation}`, all, settings);
		const [page] = result.items;
		this.told(operation, result, [page?.status, page?.amount, page?.outstanding]);
		if (page?.needsAttention) this.isFlagged = true;
		return page;
	}
}

async function paidByEft(one: Account, share: number): Promise<void> {
	await one.underFaults(async () => await one.record(one.arrive(one.share(share))));
}

export const RECEIPTS_STORY = story<Account>({
	name: 'receipts',
	operation: operationNamed('payment link (domestic)'),
	size: 1,
	parts: 2,
	async open(office, serial) {
		const one = new Account(office, serial);
		await one.create();
		return one;
	},
	steps: {
		'paid on the page': async (one) =>
			await one.underFaults(async () => await one.comeBack(await one.approve())),
		'part paid by EFT': async (one) => await paidByEft(one, 0.4),
		'paid by EFT': async (one) => await paidByEft(one, 1),
		'an EFT recorded by two workers at once': async (one) => {
			const [worker, eft] = [await one.office.onWorker(), one.arrive(one.share(0.3))];
			await one.underFaults(
				async () => await Promise.all([one.record(eft), one.record(eft, worker)]),
			);
		},
		'two EFTs recorded at once': async (one) => {
			const [worker, share] = [await one.office.onWorker(), one.share(0.2)];
			const [first, second] = [one.arrive(share), one.arrive(share)];
			await one.underFaults(
				async () => await Promise.all([one.record(first), one.record(second, worker)]),
			);
		},
		'an old statement recorded again': async (one) => {
			for (const eft of one.efts) await one.underFaults(async () => await one.record(eft));
		},
		'an EFT reversed': async (one) => {
			const { amount = 0 } = one.efts.at(-1) ?? {};
			if (amount > 0) await one.underFaults(async () => await one.record(one.arrive(-amount)));
		},
		'the amount corrected': async (one) => await one.correct(),
		'corrected during an approval': async (one) => {
			const returnUrl = await one.approve();
			await one.correct();
			await one.underFaults(async () => await one.comeBack(returnUrl));
		},
		'an EFT recorded during an approval': async (one) => {
			const returnUrl = await one.approve();
			await one.record(one.arrive(one.share(0.5)));
			await one.underFaults(async () => await one.comeBack(returnUrl));
		},
		'an EFT recorded as the payer comes back': async (one) => {
			const [returnUrl, eft] = [await one.approve(), one.arrive(one.share(1))];
			one.mayBeOverpaid = true;
			await one.underFaults(
				async () => await Promise.all([one.comeBack(returnUrl), one.record(eft)]),
			);
		},
		'paid by EFT, and on the page before the next poll': async (one) => {
			one.arrive(one.share(1));
			one.mayBeOverpaid = true;
			await one.underFaults(async () => await one.comeBack(await one.approve()));
		},
	},
});
