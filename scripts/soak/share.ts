import { moveClock } from '../../testkit/clock';
import { MONEY_OPERATIONS } from '../../testkit/money/operations';
import { SheetRunner } from '../../testkit/money/SheetRunner';
import type { Part, Player } from './parts';
import { AGES, type Counts, newRecords, type Records } from './records';
import { SoakWorkflow } from './workflow';

/* One process of the campaign: its share of the operations, side by side. */

const HOUR_MS = 3_600_000;

export interface Order {
	parts: Part[];
	/** Instructions for each part. */
	each: number;
}

export interface Findings {
	counts: Record<keyof Counts, Array<[name: string, count: number]>>;
	examples: string[];
	processorSeconds: number;
}

async function playerFor(part: Part, records: Records): Promise<Player> {
	const [operation] = MONEY_OPERATIONS.filter(({ name }) => name === part.operation);
	return new SoakWorkflow(await SheetRunner.open(operation), part, records);
}

async function runShare({ parts, each }: Order): Promise<Findings> {
	const records = newRecords();
	const { audit } = records;
	setInterval(() => {
		const progress = `${audit.reports.total} reports checked, ${audit.wrongs.total} wrong`;
		console.log(`${Math.round(process.uptime())} s, process ${process.pid}: ${progress}`);
	}, 60_000);

	const players: Player[] = [];
	for (const part of parts) players.push(await playerFor(part, records));
	await Promise.all(players.map(async (player) => await player.firstDay(each)));
	for (const [at, hours] of AGES.entries()) {
		moveClock((hours - (AGES[at - 1] ?? 0)) * HOUR_MS);
		await Promise.all(players.map(async (player) => await player.hoursLater(hours)));
	}
	for (const player of players) await player.closeBooks();

	const { user, system } = process.cpuUsage();
	const counts = Object.entries(records.counts).map(([name, tally]) => [name, tally.entries]);
	return {
		counts: Object.fromEntries(counts),
		examples: audit.examples,
		processorSeconds: (user + system) / 1e6,
	};
}

// Ends with the main process, however that ends.
process.once('disconnect', () => process.exit());
void runShare(JSON.parse(process.argv[2]) as Order).then((findings) => process.send?.(findings));
