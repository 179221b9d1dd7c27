import { startDataTables } from '../../testkit/dataTables';
import { MONEY_OPERATIONS } from '../../testkit/money/operations';
import { SheetRunner } from '../../testkit/money/SheetRunner';
import { Random } from '../../testkit/random';
import { skipToHoursAfter, takeOverClock } from './clock';
import { PAYMENT_PAGE } from './invoice';
import { Office } from './Office';
import { PageWorkflow } from './pageWorkflow';
import type { Part, Player } from './parts';
import { AGES, type Counts, LAST_AGE, newRecords, type Records } from './records';
import { RegisterWorkflow } from './registerWorkflow';
import { Saboteur } from './saboteur';
import { STORIES } from './stories';
import { StoryPlayer } from './stories/StoryPlayer';
import { SoakWorkflow } from './workflow';

/* One process of the campaign: its share of the operations, side by side. */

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
	const operation = MONEY_OPERATIONS.find(({ name }) => name === part.operation);
	const story = STORIES.find(({ name }) => name === part.operation);
	const runner = await SheetRunner.open(operation ?? story?.operation ?? PAYMENT_PAGE);
	if (!part.hasRegister) return new SoakWorkflow(runner, part, records);
	const tables = await startDataTables();
	if (operation) return new RegisterWorkflow(runner, part, records, tables);
	const faults = new Random(`${part.seed} ${part.name} faults`);
	const saboteur = new Saboteur(
		runner.fixture.bank,
		runner.operation.books,
		faults,
		records.counts,
	);
	const office = new Office(runner, part, records, tables, saboteur);
	return story ? new StoryPlayer(office, story) : new PageWorkflow(office);
}

async function runShare({ parts, each }: Order): Promise<Findings> {
	takeOverClock();
	const records = newRecords();
	const { audit } = records;
	let shown = 0;
	setInterval(() => {
		// A campaign that is stopped early has then still said what went wrong.
		for (; shown < audit.examples.length; shown++) console.log(audit.examples[shown]);
		const progress = `${audit.reports.total} reports checked, ${audit.wrongs.total} wrong`;
		console.log(`${Math.round(process.uptime())} s, process ${process.pid}: ${progress}`);
	}, 60_000);

	const players: Player[] = [];
	for (const part of parts) players.push(await playerFor(part, records));
	await Promise.all(players.map(async (player) => await player.firstDay(each)));
	const endOfFirstDay = Date.now();
	for (const hours of AGES) {
		skipToHoursAfter(endOfFirstDay, hours);
		await Promise.all(players.map(async (player) => await player.hoursLater(hours)));
	}
	skipToHoursAfter(endOfFirstDay, LAST_AGE);
	await Promise.all(players.map(async (player) => await player.bringToEnd()));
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
