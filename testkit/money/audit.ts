import { plainReference, type Report } from './reports';
import { Tally } from './tally';

const WRONGS = [
	'paid twice',
	'reported paid but not booked',
	'reported paid though the bank named another amount',
	'reported sent but not booked',
	'reported not sent but booked',
	'reported with no outcome, or for no row',
	'given a link that cannot be paid',
	'paid on a cancelled page, or at its old amount',
	'paid on a page, with no event',
	'paid on a link that was replaced',
	'paid a sum that was not owed',
	'collected twice, with no warning',
	'shown with a sum that the ledger does not have',
	'asked for a refund above what was left',
	"sent more than the day's maximum",
	'locked',
] as const;
export type Wrong = (typeof WRONGS)[number];

const OUTCOMES = ['sent', 'notSent', 'unknown'];
const EXAMPLES_OF_EACH = 5;

/** What the audit needs to know of a row, beside its bookings. */
export interface Audited {
	reference: string;
	/** The bank's answers about it name another amount or currency. */
	isDisputed?: boolean;
	/** What has happened to it so far, for whoever must explain a wrong. */
	story?: string[];
}

function wrongOf({ outcome, paid }: Report, row: Audited, booked: number): Wrong | undefined {
	if (!OUTCOMES.includes(outcome)) return 'reported with no outcome, or for no row';
	if (booked === 0) {
		if (paid) return 'reported paid but not booked';
		return outcome === 'sent' ? 'reported sent but not booked' : undefined;
	}
	if (paid && row.isDisputed) return 'reported paid though the bank named another amount';
	return outcome === 'notSent' ? 'reported not sent but booked' : undefined;
}

/** Holds the bank's books against what was said. An instruction counts once for each wrong. */
export class Audit {
	readonly wrongs = new Tally<Wrong>(WRONGS);
	readonly reports = new Tally(OUTCOMES);
	readonly examples: string[] = [];
	private readonly noted = new Set<string>();

	/** `bookings` is the count for each row when the run that gave `reports` had ended. */
	check(workflow: string, rows: Audited[], bookings: number[], reports: Report[]): void {
		const places = new Map(rows.map(({ reference }, at) => [plainReference(reference), at]));
		for (const at of places.values()) {
			if (bookings[at] > 1) this.note('paid twice', workflow, rows[at], 'ledger');
		}
		for (const report of reports) {
			this.reports.add(report.outcome);
			const at = places.get(plainReference(report.reference));
			if (at === undefined) {
				this.note('reported with no outcome, or for no row', workflow, report, report.source);
				continue;
			}
			const wrong = wrongOf(report, rows[at], bookings[at]);
			if (wrong) this.note(wrong, workflow, rows[at], report.source);
		}
	}

	note(wrong: Wrong, workflow: string, { reference, story = [] }: Audited, source: string): void {
		const line = `${wrong}: ${workflow} ${plainReference(reference)}`;
		if (this.noted.has(line)) return;
		this.noted.add(line);
		this.wrongs.add(wrong);
		if (this.wrongs.of(wrong) <= EXAMPLES_OF_EACH)
			this.examples.push([`${line} (${source})`, ...story].join('\n      '));
	}
}
