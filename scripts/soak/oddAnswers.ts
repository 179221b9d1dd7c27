import {
	oddAnswer,
	type Fault,
	type LoggedRequest,
	type Oddity,
	type PracticeBank,
} from '../../practice-bank';
import type { Random } from '../../testkit/random';

const SUBMISSION = /\/pisp\//;
/** Booking and reading the kinds of payment whose later answers can say "paid" too. */
const ASKED_AGAIN = /\/instant-eft\/transfer$|\/(domestic|international)-payments(\/|$)/;
const MONEY = /"Amount":"(\d+\.\d\d)","Currency":"([A-Z]{3})"/g;
const SETTLED = 'AcceptedSettlementCompleted';

/** A maintenance notice can meet any try of any request, so it is among the faults. */
const ODD = {
	cancelled: 'answered Cancelled',
	initiationFailed: 'answered InitiationFailed',
	otherAmount: 'answered with another amount',
	otherCurrency: 'answered with another currency',
	possibleDuplicate: 'refused as a possible duplicate',
} satisfies Partial<Record<Oddity, string>>;
type Odd = keyof typeof ODD;
export const ODD_ANSWER_NAMES = Object.values(ODD);

function centsOf(amount: string | undefined): number {
	return Math.round(Number(amount) * 100);
}

/** A row's serial is in a voucher's mobile number, and in the amount of all else. */
function serialOf({ path, body }: LoggedRequest): number {
	if (path.includes('/cashout/')) return Number(/"(?:27|0)82(\d{7})"/.exec(body)?.[1]);
	return centsOf(/"amount":"?([\d.]+)/i.exec(body)?.[1]);
}

/** Well-formed answers that are easily misread. They are true only of a first try. */
export class OddAnswers {
	/** The rows, by serial, of which the bank names another sum. */
	readonly disputed = new Map<number, Odd>();

	constructor(
		private readonly bank: PracticeBank,
		private readonly random: Random,
	) {}

	/** Gives nothing where the product has no answer of the kind that was drawn. */
	draw(request: LoggedRequest): { name: string; fault: Fault } | undefined {
		const odd = this.random.pick(Object.keys(ODD) as Odd[]);
		const isOtherSum = odd === 'otherAmount' || odd === 'otherCurrency';
		const fault = isOtherSum ? this.dispute(request, odd) : this.refuse(request, odd);
		return fault && { name: ODD[odd], fault };
	}

	/** For every request. Keeps the bank to what it has said of a disputed payment. */
	rewriteFor({ path }: LoggedRequest): Fault['rewrite'] {
		if (this.disputed.size === 0 || !ASKED_AGAIN.test(path)) return undefined;
		return (body) => {
			const changed = body.replace(MONEY, (whole, amount: string, currency: string) => {
				const odd = this.disputed.get(centsOf(amount));
				if (odd === 'otherCurrency') return whole.replace(currency, 'USD');
				return odd ? whole.replace(amount, `9${amount}`) : whole;
			});
			return changed === body ? body : changed.replace('"Processing"', `"${SETTLED}"`);
		};
	}

	private dispute(request: LoggedRequest, odd: Odd): Fault | undefined {
		if (ASKED_AGAIN.test(request.path)) {
			this.disputed.set(serialOf(request), odd);
			return {};
		}
		const answer = oddAnswer(request, odd)?.body;
		// Another row's fault can expire this one's token, and no bank answers "done" to what it refused.
		const rewrite = (body: string, status: number): string => {
			if (status >= 300) return body;
			this.disputed.set(serialOf(request), odd);
			return JSON.stringify(answer);
		};
		return answer ? { rewrite } : undefined;
	}

	private refuse(request: LoggedRequest, odd: Odd): Fault | undefined {
		if (odd === 'possibleDuplicate' || !SUBMISSION.test(request.path))
			return oddAnswer(request, odd);
		// The bank itself turns it down, so that its consent and its payment say the same later.
		const { settings } = this.bank;
		settings.paymentStatus = odd === 'cancelled' ? 'Cancelled' : 'InitiationFailed';
		const rewrite = (body: string): string => {
			settings.paymentStatus = SETTLED;
			return body;
		};
		return { rewrite };
	}
}
