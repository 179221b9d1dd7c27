import { Audit } from '../../testkit/money/audit';
import { Tally } from '../../testkit/money/tally';
import { FAULTS } from './faults';
import { ODD_ANSWER_NAMES } from './oddAnswers';
import { EDIT_NAMES } from './sheet';

export const ON_ERROR = ['stopWorkflow', 'continueRegularOutput', 'continueErrorOutput'] as const;
/** Every hour around the bank's 24, and two days. */
export const AGES = [15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 48];
/** By then everything that is pending is overdue. */
export const LAST_AGE = 6 * 24;
export const BANK_DOWN = 'bank down for the whole run';

/** What the campaign counts, and the title of each table. */
export const TITLES = {
	bookingFaults: 'Faults on requests that book',
	otherFaults: 'Faults on other requests',
	oddAnswers: 'Odd answers',
	registerFaults: 'Faults of the register',
	runs: 'Executions',
	reruns: 'Of these',
	ages: 'Sheets run again after',
	edits: 'Rows edited before a re-run',
	advice: 'Advice followed',
	pages: 'Steps on payment pages',
	steps: 'Steps on bills, runs, receipts, orders and the daily maximum',
	office: 'Steps in the office',
	followUp: 'Reports of the follow-up',
	reports: 'Reports held against the ledger',
	ends: 'How the instructions ended',
	booked: 'Bookings',
	wrongs: 'Instructions that went wrong',
};

export type Counts = Record<keyof typeof TITLES, Tally>;

export interface Records {
	audit: Audit;
	counts: Counts;
}

/** A name that is listed here, or added with a count of 0, must happen for the campaign to pass. */
export function newRecords(): Records {
	const audit = new Audit();
	const counts: Counts = {
		bookingFaults: new Tally([...Object.keys(FAULTS), BANK_DOWN]),
		otherFaults: new Tally(),
		oddAnswers: new Tally(ODD_ANSWER_NAMES),
		registerFaults: new Tally(),
		runs: new Tally(ON_ERROR.flatMap((mode) => [mode, `${mode} with Retry On Fail`])),
		reruns: new Tally(),
		ages: new Tally(AGES.map((hours) => `${hours} hours`)),
		edits: new Tally(EDIT_NAMES),
		advice: new Tally(),
		pages: new Tally(),
		steps: new Tally(),
		office: new Tally(),
		followUp: new Tally(),
		reports: audit.reports,
		ends: new Tally(),
		booked: new Tally(),
		wrongs: audit.wrongs,
	};
	return { audit, counts };
}
