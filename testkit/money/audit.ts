import type { Row } from './SheetRunner';
import type { Report } from './reports';
import { Tally } from '../../scripts/soak/tally';

const WRONGS = [
	'paid twice',
	'reported paid but not booked',
	'reported sent but not booked',
	'reported not sent but booked',
	'reported with no outcome, or for no row',
] as const;
type Wrong = (typeof WRONGS)[number];

const OUTCOMES = ['sent', 'notSent', 'unknown'];
const MOST_EXAMPLES = 10;

function wrongsOf({ outcome, paid }: Report, booked: number | undefined): Wrong[] {
	if (booked === undefined || !OUTCOMES.includes(outcome))
		return ['reported with no outcome, or for no row'];
	if (booked > 0) return outcome === 'notSent' ? ['reported not sent but booked'] : [];
	if (paid) return ['reported paid but not booked'];
	return outcome === 'sent' ? ['reported sent but not booked'] : [];
}

/** Holds the bank's books against what was said. An instruction counts once for each wrong. */
export class Audit {
	readonly wrongs = new Tally<Wrong>(WRONGS);
	readonly reports = new Tally(OUTCOMES);
	readonly examples: string[] = [];
	private readonly noted = new Set<string>();

	/** `bookings` is the count for each row when the run that gave `reports` had ended. */
	check(workflow: string, rows: Row[], bookings: number[], reports: Report[]): void {
		const booked = new Map(rows.map(({ reference }, at) => [reference, bookings[at]]));
		for (const [reference, count] of booked) {
			if (count > 1) this.note('paid twice', `${workflow} ${reference}`, 'ledger');
		}
		for (const report of reports) {
			this.reports.add(report.outcome);
			for (const wrong of wrongsOf(report, booked.get(report.reference)))
				this.note(wrong, `${workflow} ${report.reference}`, report.source);
		}
	}

	private note(wrong: Wrong, instruction: string, source: string): void {
		const line = `${wrong}: ${instruction}`;
		if (this.noted.has(line)) return;
		this.noted.add(line);
		this.wrongs.add(wrong);
		if (this.examples.length < MOST_EXAMPLES) this.examples.push(`${line} (${source})`);
	}
}
