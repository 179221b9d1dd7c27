import type { LedgerEntry } from '../../../practice-bank';
import { locator } from '../../../testkit/engine';
import { operationNamed } from '../../../testkit/money/operations';
import type { Report } from '../../../testkit/money/reports';
import { TIMEOUT_SECONDS } from '../faults';
import type { Office, Settings } from '../Office';
import { inCents, story, Subject, total } from './Story';
import { BRANCH } from './Supplier';

/** Each change of the cart adds this many cents. */
const ITEM = 100_000;
const MOST_ROUNDS = 3;
const BANK_CAUGHT_IT = /more than what is left/;
const link = operationNamed('payment link (domestic)');

/** A shop's order: one link at a time for a cart that can change, and then refunds. */
class Order extends Subject {
	/** Every link that was given out, oldest first. */
	readonly links: Array<{ url: string; cents: number }> = [];
	private cents: number;
	/** Each order has an account of its own, by which its bookings are found. */
	private readonly account: string;
	private readonly refunds = new Map<string, number>();
	private said: Report[] = [];
	/** The last try at a link ended with the advice to use Resolve. */
	private isToResolve = false;

	constructor(office: Office, serial: number) {
		super(office, `ORDER-${serial}`);
		this.cents = serial * 10;
		this.account = `3000${serial}00`;
	}

	async makeLink(cents = this.cents): Promise<void> {
		const result = await this.office.run('nedbankPayments payment.createLink', {
			uniqueReference: this.reference,
			amount: cents / 100,
			payeeName: 'Sample Traders',
			payeeBranchCode: locator(BRANCH),
			payeeAccountNumber: this.account,
			options: { replaceUnpaid: true, timeout: TIMEOUT_SECONDS },
		});
		const { approvalUrl, status, paid } = result.items[0] ?? {};
		this.isToResolve = /Resolve/.test(result.error?.description ?? '');
		this.told(`link for ${cents}`, result, { status, paid });
		if (paid)
			this.said.push({ reference: this.reference, outcome: 'sent', paid: true, source: 'item' });
		if (!approvalUrl || paid || this.links.some(({ url }) => url === approvalUrl)) return;
		this.links.push({ url: String(approvalUrl), cents });
		this.cents = cents;
	}

	async changeCart(): Promise<void> {
		await this.makeLink(this.cents + ITEM);
	}

	/** Gives the way back from the bank. */
	async answer(
		answer: 'approve' | 'decline',
		given = this.links.at(-1),
	): Promise<string | undefined> {
		return given && (await this.office.bank[answer](given.url));
	}

	async comeBack(returnUrl: string | undefined): Promise<void> {
		if (!returnUrl) return;
		const reports = await this.office.runner.comeBack(this.reference, returnUrl);
		this.story.push(
			`back: ${reports.map(({ source, outcome }) => `${source} ${outcome}`).join(', ')}`,
		);
		// "Nothing was taken" is said of one link, and is true though another was paid.
		this.said.push(...reports.filter(({ outcome }) => outcome !== 'notSent'));
	}

	async pay(): Promise<void> {
		if (this.payments().length > 0) return;
		await this.makeLink();
		await this.comeBack(await this.answer('approve'));
	}

	/** Refunds this share of the payment. No two refunds have the same amount. */
	async refund(share: number, settings: Settings = {}): Promise<void> {
		const [payment] = this.payments();
		if (!payment) return;
		const cents = Math.floor(payment.amount * share) + this.refunds.size;
		const uniqueReference = `${this.reference}-R${this.refunds.size}`;
		this.refunds.set(uniqueReference, cents);
		const options = { timeout: TIMEOUT_SECONDS };
		const fields = { paymentId: payment.id, amount: cents / 100, uniqueReference, options };
		const stopListening = this.office.bank.onRequest(({ responseBody }) => {
			if (BANK_CAUGHT_IT.test(responseBody))
				this.wrong('asked for a refund above what was left', 'the bank');
		});
		const result = await this.office.run('nedbankPayments refund.create', fields, settings);
		stopListening();
		this.told(`refund ${uniqueReference} of ${cents}`, result, result.items[0]?.outcome);
	}

	/** A shop refunds only what it knows to be paid. */
	async isKnownAsPaid(): Promise<boolean> {
		await this.pay();
		return Boolean((await this.get(this.reference)).paymentId) && this.payments().length > 0;
	}

	async audit(): Promise<void> {
		const { records, part, saboteur } = this.office;
		const payments = this.payments();
		const isDisputed = payments.some(({ amount }) => saboteur.odd.disputed.has(amount));
		const { reference, story: told } = this;
		records.audit.check(
			part.name,
			[{ reference, story: told, isDisputed }],
			[payments.length],
			this.said.splice(0),
		);
		if (payments.some(({ amount }) => amount !== this.links.at(-1)?.cents))
			this.wrong('paid on a link that was replaced', 'ledger');
	}

	async bringToEnd(): Promise<string | undefined> {
		for (let round = 0; round < MOST_ROUNDS; round++) {
			await this.settle(this.reference, this.payments().length > 0);
			await this.pay();
		}
		const booked = this.office.bank.ledger.filter(({ from }) => from === BRANCH + this.account);
		for (const [reference, cents] of this.refunds)
			await this.settle(
				reference,
				booked.some(({ amount }) => amount === cents),
			);
		const { outcome, refunded } = await this.get(this.reference);
		this.story.push(`${String(outcome)}, refunded ${String(refunded)} against ${total(booked)}`);
		if (inCents(refunded ?? 0) !== total(booked))
			this.wrong('shown with a sum that the ledger does not have', 'Get');
		if (outcome !== 'sent' || this.payments().length === 0) return undefined;
		return booked.length > 0 ? 'paid, and refunded in part' : 'paid';
	}

	private payments(): LedgerEntry[] {
		return this.office.bank.ledger.filter(({ to }) => to === this.account);
	}

	private async get(uniqueReference: string): Promise<Record<string, unknown>> {
		return (
			(await this.office.run('nedbankPayments register.get', { uniqueReference })).items[0] ?? {}
		);
	}

	private async settle(reference: string, isBooked: boolean): Promise<void> {
		const isAdvised = this.isToResolve && reference === this.reference;
		if (!isAdvised && (await this.get(reference)).outcome !== 'unknown') return;
		await this.office.resolve(reference, isBooked ? 'booked' : 'notBooked', this.story);
	}
}

type Step = (order: Order) => Promise<unknown>;

const underFaults =
	(step: Step): Step =>
	async (order) =>
		await order.underFaults(async () => await step(order));

const whenPaid =
	(step: Step): Step =>
	async (order) =>
		(await order.isKnownAsPaid()) && (await underFaults(step)(order));

export const ORDERS_STORY = story<Order>({
	name: 'orders',
	operation: { ...link, books: /\/domestic-payments$|\/initiate-refund$/ },
	size: 2,
	parts: 2,
	async open(office, serial) {
		const order = new Order(office, serial);
		await order.underFaults(async () => await order.makeLink());
		return order;
	},
	steps: {
		'the cart changed': underFaults(async (order) => await order.changeCart()),
		declined: underFaults(async (order) => await order.comeBack(await order.answer('decline'))),
		'the first link approved': underFaults(
			async (order) => await order.comeBack(await order.answer('approve', order.links[0])),
		),
		'the cart changed during an approval': underFaults(async (order) => {
			const returnUrl = await order.answer('approve');
			await order.changeCart();
			await order.comeBack(returnUrl);
		}),
		'the cart changed as the payer comes back': underFaults(async (order) => {
			const returnUrl = await order.answer('approve');
			await Promise.all([order.comeBack(returnUrl), order.changeCart()]);
		}),
		'the old and the new link paid at once': underFaults(async (order) => {
			const old = await order.answer('approve');
			await order.changeCart();
			await Promise.all([order.comeBack(old), order.comeBack(await order.answer('approve'))]);
		}),
		'refunded in part': whenPaid(async (order) => await order.refund(0.3)),
		'refunded by two workers at once': whenPaid(async (order) => {
			const worker = await order.office.onWorker();
			await Promise.all([order.refund(0.6), order.refund(0.6, worker)]);
		}),
	},
});
