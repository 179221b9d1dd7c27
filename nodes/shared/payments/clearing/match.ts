import { groupBy } from '../../values/groups';
import type { Day } from '../../values/day';
import { runReferenceIn } from '../../values/runId';
import { phraseOf, type Line } from './lines';

/* Holds a statement against payments, in passes from sure to loose. A line that one pass uses is gone. */

/** A payment that left, or may have. */
export interface Payment {
	cents: number;
	/** When it was sent or filed. */
	day: Day;
	fromAccountNumber: string | null;
	/** What a statement may show of it. */
	texts: string[];
	/** The import file that holds it. */
	fileId?: string;
	/** The day of its debit, if an earlier statement showed that. */
	clearedOn?: Day;
}

/** A line that has settled something before. */
export type Used = Pick<Line, 'key' | 'day' | 'cents'> & { texts: string[] };

export interface Finding {
	debit?: Line;
	/** The debit is the sum of this many payments. */
	batchOf?: number;
	credit?: Line;
	/** Lines that may be its debit or its return. They settle nothing. */
	candidates: Line[];
}

export interface Stray<P> {
	line: Line;
	reference: string;
	/** The payments that have a debit already. Without any, the register does not know the reference. */
	repeats?: P[];
}

/** An import file's payments from one account. */
interface Claimant<P> {
	payments: P[];
	day: Day;
	fromAccountNumber: string | null;
}

const SAYS_RETURNED =
	/\b(UNPAID|UNPD|RETURN(ED)?|RETD|RTN|RTD|R\/?D|REV|REVERS(AL|ED)|REJECT(ED)?|BOUNCED|CLOSED|ONBETAALD?)\b/i;
const LIST_REFERENCE = /\S*[A-Z\d]\/\d{8,13}\b/i;
const MOST_CANDIDATES = 5;

const saysBatch = ({ phrases }: Line): boolean => phrases.has('BATCH') || phrases.has('BULK');

export function isOfAccount(line: Line, number: string | null): boolean {
	return !line.accountNumber || !number || line.accountNumber.endsWith(number.replace(/^0+/, ''));
}

/** A line from before a payment, or of another account, is no evidence of it. */
function mayBe(line: Line, one: Pick<Payment, 'day' | 'fromAccountNumber'>): boolean {
	return line.day >= one.day && isOfAccount(line, one.fromAccountNumber);
}

/** The same line has another key in another kind of download, so its day, amount and text count too. */
function unused(lines: Line[], used: Used[]): Line[] {
	const left = new Map(lines.map((line) => [line.key, line]));
	const alike = groupBy(lines, ({ day, cents }) => `${day} ${cents}`);
	const once = new Map(used.map((one) => [one.key, one]));
	for (const { day, cents, texts } of [...once.values()].filter(({ key }) => !left.delete(key))) {
		const lines = (alike.get(`${day} ${cents}`) ?? []).filter(({ key }) => left.has(key));
		const phrases = texts.map(phraseOf);
		const same = texts.length
			? lines.find((line) => phrases.some((phrase) => line.phrases.has(phrase)))
			: lines[0];
		if (same) left.delete(same.key);
	}
	return [...left.values()];
}

class Matching<P extends Payment> {
	readonly findings = new Map<P, Finding>();
	private readonly byPhrase: Map<string, Array<{ phrase: string; payment: P }>>;
	private readonly free: Set<Line>;
	/** By the debit that each would make as one sum. */
	private readonly files: Map<number, Array<Claimant<P>>>;

	constructor(
		private readonly payments: P[],
		lines: Line[],
	) {
		for (const payment of payments) this.findings.set(payment, { candidates: [] });
		const phrases = payments.flatMap((payment) =>
			[...new Set(payment.texts.map(phraseOf))].map((phrase) => ({ phrase, payment })),
		);
		this.byPhrase = groupBy(phrases, ({ phrase }) => phrase);
		this.free = new Set(lines);
		const files = groupBy(
			payments.filter(({ fileId }) => fileId),
			({ fileId, fromAccountNumber }) => `${fileId} ${fromAccountNumber}`,
		);
		this.files = groupBy(
			[...files.values()].map((inFile): Claimant<P> => ({ ...inFile[0], payments: inFile })),
			(file) => file.payments.reduce((sum, { cents }) => sum - cents, 0),
		);
	}

	private of(payment: P): Finding {
		return this.findings.get(payment)!;
	}

	private isOpen = (payment: P): boolean => !payment.clearedOn && !this.of(payment).debit;

	private lines(sign: number): Line[] {
		return [...this.free].filter(({ cents }) => Math.sign(cents) === sign);
	}

	/** The payments that the line names most fully. */
	private named(line: Line, fits: (payment: P) => boolean = () => true): P[] {
		const hits = [...line.phrases]
			.flatMap((phrase) => this.byPhrase.get(phrase) ?? [])
			.filter(({ payment }) => mayBe(line, payment) && fits(payment));
		const longest = hits.reduce((most, { phrase }) => Math.max(most, phrase.length), 0);
		const best = hits.filter(({ phrase }) => phrase.length === longest);
		return [...new Set(best.map(({ payment }) => payment))];
	}

	private doubt(payments: P[], line: Line): void {
		for (const { candidates } of payments.map((payment) => this.of(payment)))
			if (candidates.length < MOST_CANDIDATES && !candidates.includes(line)) candidates.push(line);
	}

	private settle(payments: P[], line: Line, finding: Partial<Finding>): void {
		for (const payment of payments) Object.assign(this.of(payment), finding, { candidates: [] });
		this.free.delete(line);
	}

	/** Payments that look alike are told apart only if there is a debit for each of them. */
	singleDebits(): void {
		const debits = this.lines(-1).filter(({ isFinal }) => isFinal);
		const naming = (line: Line) => this.named(line, (one) => one.cents === -line.cents);
		const alike = groupBy(debits, (line) => naming(line)[0]);
		for (const line of debits) {
			const all = naming(line);
			const open = all.filter(this.isOpen);
			const lines = alike.get(all[0])!.filter((one) => this.free.has(one));
			if (open.length === 0) continue;
			if (open.length <= lines.length) this.settle([open[0]], line, { debit: line });
			else this.doubt(open, line);
		}
	}

	/** A file's debit has no text of ours, so its sum must fit nothing else. */
	batchDebits(): void {
		const singles = groupBy(this.payments.filter(this.isOpen), ({ cents }) => -cents);
		const debits = this.lines(-1).filter(
			(line) =>
				this.files.has(line.cents) && !runReferenceIn(line.text) && !this.named(line).length,
		);
		for (const line of debits) {
			const fitting = (this.files.get(line.cents) ?? []).filter(
				(file) => mayBe(line, file) && file.payments.every(this.isOpen),
			);
			if (fitting.length === 0) continue;
			const [{ payments }] = fitting;
			const rivals = debits.filter((other) => other.cents === line.cents && this.free.has(other));
			const isSingle = singles.get(line.cents)?.some((one) => mayBe(line, one));
			const isAlone = saysBatch(line) || (!isSingle && rivals.length === 1);
			if (line.isFinal && fitting.length === 1 && isAlone)
				this.settle(payments, line, { debit: line, batchOf: payments.length });
			else for (const file of fitting) this.doubt(file.payments, line);
		}
	}

	/**
	 * A customer can pay the same amount under the same number, so the bank must call it a return,
	 * or quote the reference of a run's payment, which no payee is given.
	 */
	returns(): void {
		const byAmount = groupBy(this.payments, ({ cents }) => cents);
		for (const line of this.lines(1)) {
			const fits = (one: P): boolean =>
				one.cents === line.cents &&
				!this.of(one).credit &&
				line.day >= (one.clearedOn ?? this.of(one).debit?.day ?? one.day);
			const named = this.named(line, fits);
			const saysSo = SAYS_RETURNED.test(line.text) || /-/.test(runReferenceIn(line.text) ?? '');
			if (named.length === 1 && saysSo && line.isFinal) this.settle(named, line, { credit: line });
			else if (named.length > 0) this.doubt(named, line);
			else if (saysSo) {
				const alike = (byAmount.get(line.cents) ?? []).filter((one) => mayBe(line, one));
				this.doubt(alike.filter(fits), line);
			}
		}
	}

	/** Debits with the reference and another amount, or the amount and no reference. */
	looseDebits(): void {
		const open = this.payments.filter((one) => this.isOpen(one) && !this.of(one).credit);
		const [isOpen, byAmount] = [new Set(open), groupBy(open, ({ cents }) => -cents)];
		for (const line of this.lines(-1)) {
			const named = this.named(line);
			const alike = named.length > 0 ? named : (byAmount.get(line.cents) ?? []);
			this.doubt(
				alike.filter((one) => isOpen.has(one) && mayBe(line, one)),
				line,
			);
		}
	}

	strays(isKnown: (reference: string) => boolean): Array<Stray<P>> {
		return this.lines(-1).flatMap((line): Array<Stray<P>> => {
			const named = this.named(line, (one) => one.cents === -line.cents);
			if (named.some(this.isOpen)) return [];
			if (named.length > 0) return [{ line, reference: named[0].texts[0], repeats: [named[0]] }];
			const file = this.files.get(line.cents)?.find((one) => mayBe(line, one));
			if (file && saysBatch(line) && !file.payments.some(this.isOpen))
				return [{ line, reference: file.payments[0].fileId!, repeats: file.payments }];
			const reference = runReferenceIn(line.text) ?? LIST_REFERENCE.exec(line.text)?.[0];
			return reference && !isKnown(reference) ? [{ line, reference }] : [];
		});
	}
}

/** `others` are the texts of the register's rows that are not among `payments`. */
export function matchStatement<P extends Payment>(
	lines: Line[],
	payments: P[],
	used: Used[] = [],
	others: string[] = [],
): { findings: Map<P, Finding>; strays: Array<Stray<P>> } {
	const oldestFirst = [...payments].sort((a, b) => a.day.localeCompare(b.day));
	const matching = new Matching(oldestFirst, unused(lines, used));
	matching.singleDebits();
	matching.batchDebits();
	matching.returns();
	matching.looseDebits();
	const known = new Set([...others, ...payments.flatMap(({ texts }) => texts)].map(phraseOf));
	const strays = matching.strays((reference) => known.has(phraseOf(reference)));
	return { findings: matching.findings, strays };
}
