import type { Fault, LoggedRequest, PracticeBank } from '../../practice-bank';
import type { Random } from './random';

const TRANSFER = /\/instant-eft\/transfer$/;
const REFUND = /\/initiate-refund$/;
const SUBMISSION = /\/(domestic|international|file)-[a-z-]+$/;
const WALLET = /\/nb-wallet\//;
/** Booking and reading the kinds of payment whose answers name an amount and can say "paid". */
const NAMES_AMOUNT = /\/instant-eft\/transfer$|\/(domestic|international)-payments(\/|$)/;
const AMOUNT = /"Amount":"(\d+\.\d\d)","Currency":"([A-Z]{3})"/g;
const SETTLED = 'AcceptedSettlementCompleted';

const ODD = {
	turnedDown: 'answered Cancelled or InitiationFailed',
	otherMoney: 'answered with another amount or currency',
	duplicate: 'first try refused as a possible duplicate',
};
export const ODD_ANSWER_NAMES = Object.values(ODD);

function centsOf(amount: string): number {
	return Math.round(Number(amount) * 100);
}

/** Well-formed answers that are easily misread. They are true only of a first try. */
export class OddAnswers {
	/** What the bank says in place of an amount in cents. It says so for good. */
	readonly disputed = new Map<number, 'amount' | 'currency'>();

	constructor(
		private readonly bank: PracticeBank,
		private readonly random: Random,
	) {}

	/** Gives nothing for a product that has no odd answer. */
	draw({ path, body }: LoggedRequest): { name: string; fault: Fault } | undefined {
		const [amount] = body.matchAll(AMOUNT);
		if (amount && NAMES_AMOUNT.test(path) && this.random.chance(0.7)) {
			this.disputed.set(centsOf(amount[1]), this.random.pick(['amount', 'currency'] as const));
			return { name: ODD.otherMoney, fault: {} };
		}
		if (WALLET.test(path)) {
			const description = 'Possible duplicate transaction';
			const body = { code: 'DUPLICATE_TRANSACTION', type: 'BUSINESS', description };
			return { name: ODD.duplicate, fault: { status: this.random.pick([400, 500]), body } };
		}
		const fault = this.turnDown(path, this.random.pick(['Cancelled', 'InitiationFailed']));
		return fault && { name: ODD.turnedDown, fault };
	}

	/** For every request. Keeps the bank to what it has said of a disputed payment. */
	rewriteFor({ path }: LoggedRequest): Fault['rewrite'] {
		if (this.disputed.size === 0 || !NAMES_AMOUNT.test(path)) return undefined;
		return (body) => {
			const changed = body.replace(AMOUNT, (whole, amount: string, currency: string) => {
				const how = this.disputed.get(centsOf(amount));
				if (how === 'currency') return whole.replace(currency, 'USD');
				return how ? whole.replace(amount, `9${amount}`) : whole;
			});
			return changed === body ? body : changed.replace('"Processing"', `"${SETTLED}"`);
		};
	}

	private turnDown(path: string, status: string): Fault | undefined {
		if (TRANSFER.test(path))
			return { status: 202, body: { TransactionId: 'EFT-0', Status: status } };
		if (REFUND.test(path))
			return { status: 201, body: { Data: { ID: '0', RefundStatus: status } } };
		if (!SUBMISSION.test(path)) return undefined;
		// The bank itself turns it down, so that its consent and its payment say the same later.
		const { settings } = this.bank;
		settings.paymentStatus = status;
		const rewrite = (body: string): string => {
			settings.paymentStatus = SETTLED;
			return body;
		};
		return { rewrite };
	}
}
