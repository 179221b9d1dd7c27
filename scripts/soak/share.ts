import { moveClock, TWO_DAYS_MS } from '../../testkit/clock';
import { SheetRunner } from '../../testkit/money/SheetRunner';
import { MONEY_OPERATIONS } from '../../testkit/money/operations';
import { Audit } from '../../testkit/money/audit';
import { FAULT_NAMES } from './faults';
import { Tally } from './tally';
import { RUN_NAMES, SoakWorkflow, type Records } from './workflow';

/* One process of the campaign: its share of the operations, side by side. */

type Counted = 'bookingFaults' | 'otherFaults' | 'runs' | 'reports' | 'ends' | 'wrongs' | 'booked';

export interface Findings {
	counts: Record<Counted, Array<[name: string, count: number]>>;
	examples: string[];
	processorSeconds: number;
}

async function runShare([seed, each, share, shares]: number[]): Promise<Findings> {
	const records: Records = {
		audit: new Audit(),
		faults: { booking: new Tally(FAULT_NAMES), other: new Tally(FAULT_NAMES) },
		runs: new Tally(RUN_NAMES),
		ends: new Tally(),
	};
	const { audit, faults, runs, ends } = records;
	setInterval(() => {
		const progress = `${audit.reports.total} reports checked, ${audit.wrongs.total} wrong`;
		console.log(`${Math.round(process.uptime())} s, process ${share + 1}: ${progress}`);
	}, 60_000);

	const workflows: SoakWorkflow[] = [];
	for (const operation of MONEY_OPERATIONS.filter((_one, at) => at % shares === share))
		workflows.push(new SoakWorkflow(await SheetRunner.open(operation), seed, records));
	await Promise.all(workflows.map(async (workflow) => await workflow.firstDay(each)));
	moveClock(TWO_DAYS_MS);
	await Promise.all(workflows.map(async (workflow) => await workflow.twoDaysLater()));

	const booked = new Tally();
	for (const workflow of workflows) {
		booked.add(`bookings by ${workflow.runner.operation.name}`, await workflow.closeBooks());
		await workflow.runner.fixture.close();
	}
	const { user, system } = process.cpuUsage();
	const counts = {
		bookingFaults: faults.booking.entries,
		otherFaults: faults.other.entries,
		runs: runs.entries,
		reports: audit.reports.entries,
		ends: ends.entries,
		wrongs: audit.wrongs.entries,
		booked: booked.entries,
	};
	return { counts, examples: audit.examples, processorSeconds: (user + system) / 1e6 };
}

// Ends with the main process, however that ends.
process.once('disconnect', () => process.exit());
void runShare(process.argv.slice(2).map(Number)).then((findings) => process.send?.(findings));
