import { Clues } from './text/Clues';
import { decide, type Decision, type Doubt } from './text/decide';
import type { Ledger } from './accounts/Ledger';
import { widerPlan } from './accounts/naming';
import type { Done } from './past/Past';
import type { Payers } from './text/Payers';
import type { Plan } from './accounts/Planner';
import { listed, reasonToAsk, reasonToMatch, reasonToReview } from './reasons';
import type { Invoice, Line } from './records';
import type { Results } from './Results';
import type { UsedLines } from './past/UsedLines';

export interface Rules {
	tolerance: number;
	/** Otherwise a match rests on invoice numbers alone, as in version 1 of the node. */
	byCustomer: boolean;
	oldestFirst: boolean;
}

/** A receipt that its numbers did not settle. */
interface Waiting {
	line: Line;
	clues: Clues;
	/** What was doubtful about a number in it. */
	decision?: Decision;
	hasSeveralSets?: boolean;
	/** Another customer's invoice that it could as well be for. */
	rival?: Invoice;
}

/** After these, a number may have been no invoice's, so the customer's account may yet explain it. */
const STRAY_NUMBERS: Array<Doubt | undefined> = [
	'unconfirmed',
	'otherCustomer',
	'maybeCut',
	'settled',
	'tie',
];
const MOST_OFFERED = 50;

/** Allocates money in, in passes from sure to loose. What one pass has used is gone for the next. */
export class Matcher {
	constructor(
		private readonly ledger: Ledger,
		private readonly payers: Payers,
		private readonly used: UsedLines,
		private readonly results: Results,
		private readonly rules: Rules,
	) {}

	cluesOf(line: Line): Clues {
		return this.withPayer(line, new Clues(line.texts, this.ledger));
	}

	learnFrom(past: Done[]): void {
		const receipts = past.filter(({ line }) => line.cents > 0);
		// Only a person can have matched a line that names neither an invoice nor that customer.
		const taught = receipts.map(({ line, customer, isTaught, mayBeTaught }) => {
			if (isTaught || !mayBeTaught) return Boolean(isTaught);
			const { mentions, seeming } = this.cluesOf(line);
			return mentions.length === 0 && seeming !== customer;
		});
		for (const [at, { line, customer }] of receipts.entries())
			if (customer) this.payers.learn(line.texts, customer, taught[at]);
	}

	run(lines: Line[]): void {
		let waiting = lines.flatMap((line) => this.byNumber(line) ?? []);
		for (const { line, clues } of waiting) this.withPayer(line, clues);
		if (this.rules.byCustomer) {
			const count = waiting.length;
			waiting = waiting.filter((one) => !this.bySet(one));
			// With those invoices gone, one of two sets may be left.
			if (waiting.length < count)
				waiting = waiting.filter((one) => !(one.hasSeveralSets && this.bySet(one)));
		}
		if (this.rules.oldestFirst) waiting = waiting.filter((one) => !this.byAge(one));
		for (const one of waiting) this.ask(one);
	}

	post(line: Line, plan: Plan): void {
		const { ledger } = this;
		const entries = ledger.post(line, plan);
		const kind = plan.how === 'told' ? 'corrected' : 'receipt';
		for (const entry of entries)
			this.results.matched.push({
				...entry,
				payment: line,
				kind,
				reason: reasonToMatch(entry, plan, entries),
			});
		const [owner, ...others] = new Set(entries.map(({ invoice }) => ledger.customers.of(invoice)));
		if (owner && others.length === 0 && plan.how === 'named' && this.rules.byCustomer)
			this.payers.learn(line.texts, owner, false);
	}

	private withPayer(line: Line, clues: Clues): Clues {
		clues.setPayer(this.payers.of(line.texts), this.rules.byCustomer);
		return clues;
	}

	private byNumber(line: Line): Waiting | undefined {
		const { tolerance, byCustomer, oldestFirst } = this.rules;
		const { open, planner } = this.ledger;
		const clues = this.cluesOf(line);
		const question = { cents: line.cents, tolerance, clues, open, takesBareParts: !byCustomer };
		const decision = decide(question);
		const wider = byCustomer && widerPlan({ line, clues, decision, planner, oldestFirst });
		const mayBeStray =
			byCustomer &&
			STRAY_NUMBERS.includes(decision?.doubt) &&
			clues.plainlyNamed(true).length === 0;
		if (wider) this.allocate(line, wider);
		else if (!decision || mayBeStray) return { line, clues, decision };
		else if (decision.doubt) this.ask({ line, clues, decision });
		else this.allocate(line, { ...decision, how: 'named' });
		return undefined;
	}

	/** The number of an invoice that is paid, or is not on the list, says that it may be a second payment. */
	private mayGoByCustomer({ clues, decision }: Waiting): boolean {
		const isOwn = (invoice: Invoice): boolean =>
			this.ledger.customers.of(invoice) === clues.seeming;
		const repeats = decision?.doubt === 'settled' && clues.plainlyNamed().some(isOwn);
		return clues.seeming !== undefined && !clues.isReturned && !clues.namesUnlisted && !repeats;
	}

	private bySet(waiting: Waiting): boolean {
		const { line, clues } = waiting;
		if (!clues.seeming || !this.mayGoByCustomer(waiting)) return false;
		const plan = this.ledger.planner.exactSet(clues.seeming, line);
		waiting.hasSeveralSets = plan === 'several';
		if (typeof plan !== 'object') return false;
		// One business can pay for another, and one invoice is a plainer fit than a sum of three.
		const [rival, ...others] = this.ledger.open.owing(line.cents);
		const isContested =
			plan.invoices.length > 2 &&
			clues.found?.by === 'name' &&
			rival &&
			others.length === 0 &&
			rival.currency === line.currency;
		if (isContested && !this.rules.oldestFirst) waiting.rival = rival;
		else this.allocate(line, { ...plan, payer: clues.found });
		return !waiting.rival;
	}

	private byAge(waiting: Waiting): boolean {
		const { line, clues } = waiting;
		const { planner } = this.ledger;
		if (!clues.seeming || clues.found?.certainty !== 'sure' || !this.mayGoByCustomer(waiting))
			return false;
		// The number of another customer's invoice is a question, whatever the name.
		if (waiting.decision && clues.plainlyNamed().length > 0) return false;
		const isForeign = clues.seeming.invoices.some(
			({ owed, currency }) => owed > 0 && currency !== line.currency,
		);
		if (isForeign) return false;
		const plan = planner.oldestOf(planner.openOf(clues.seeming, line, Infinity), line);
		this.allocate(line, { ...plan, payer: clues.found });
		return true;
	}

	private allocate(line: Line, plan: Plan): void {
		const obstacle = this.obstacleTo(line, plan);
		if (!obstacle) return this.post(line, plan);
		const invoices = plan.invoices.filter(({ number }) => number);
		this.results.review(line, invoices, obstacle, { customer: plan.payer?.customers[0] });
	}

	private obstacleTo(
		line: Line,
		{ invoices, payer }: Pick<Plan, 'invoices' | 'payer'>,
	): string | undefined {
		const names = listed(invoices) ?? payer?.customers[0].name;
		if (!line.isBooked) return `It may be for ${names}, but the bank has not booked it.`;
		const foreign = invoices.find(({ currency }) => currency !== line.currency);
		if (foreign)
			return `It is in ${line.currency}, and ${foreign.number} is in ${foreign.currency}.`;
		const owner = payer?.customers[0] ?? this.ledger.customers.of(invoices[0]);
		const twin = this.used
			.unclaimed(line)
			.some(
				({ customer, entries }) =>
					(owner && customer === owner) ||
					entries.some(({ invoice }) => invoices.includes(invoice)),
			);
		if (twin)
			return `It may be for ${names}, but a like payment of that day was matched before, and this may be the same one from another download.`;
		const unsure = invoices.filter(({ isUnsure }) => isUnsure);
		if (unsure.length === 0) return undefined;
		return `It is for ${names}, but it cannot be told whether the list already shows the earlier payments of ${listed(unsure)}. Say so in the option 'List Shows Earlier Matches'.`;
	}

	/** Last of all, so that an invoice which another payment settles is not offered. */
	private ask({ line, clues, decision, hasSeveralSets, rival }: Waiting): void {
		const { results, ledger } = this;
		if (decision?.doubt) {
			const reason =
				this.obstacleTo(line, decision) ??
				reasonToReview(decision.doubt, decision.invoices, line.cents);
			return results.review(line, decision.invoices, reason, { customer: clues.payer });
		}
		const isInCurrency = ({ currency }: Invoice): boolean => currency === line.currency;
		const fitting = clues.customersOwing(line.cents).filter(isInCurrency);
		const { found, seeming: customer } = clues;
		if (fitting.length > 0 && !hasSeveralSets && !rival && !(found && clues.namesUnlisted)) {
			const reason = `It names no invoice on the list. The name and the amount fit ${listed(fitting)}.`;
			return results.review(line, fitting, reason, { customer });
		}
		const theirs = (found?.customers ?? [])
			.flatMap((one) => ledger.planner.openOf(one, { ...line, date: null }, MOST_OFFERED))
			.filter(({ number, owed }) => number && owed > 0);
		if (found && (theirs.length > 0 || customer))
			return results.review(
				line,
				theirs,
				reasonToAsk(found, theirs, {
					hasSeveralSets,
					rival,
					isReturned: clues.isReturned,
					namesUnlisted: clues.namesUnlisted,
				}),
				{ customer },
			);
		const alike = ledger.open.owing(line.cents).filter(isInCurrency);
		if (alike.length === 0)
			results.leave(line, 'It names no invoice on the list, and none is open for this amount.');
		else
			results.review(
				line,
				alike,
				`It names no invoice on the list. Only the amount fits ${listed(alike)}.`,
			);
	}
}
