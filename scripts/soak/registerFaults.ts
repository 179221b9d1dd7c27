import type { DataTables, Row } from '../../testkit/dataTables';
import type { Tally } from '../../testkit/money/tally';
import { skipPastClaims } from './clock';
import type { Random } from '../../testkit/random';

const SHARE = 0.25;
const MOST_SKIPPED = 8;
const WATCH_MS = 3000;
const GONE = 'gone in the middle of a run';
const WRITES = ['insert', 'update', 'delete'] as const;

/** `skip` is how many calls go well first. An edit gives the way to undo it. */
type Fault = (tables: DataTables, skip: number, random: Random) => unknown;

const FAULTS: Record<string, Fault> = {
	'a call dropped': (tables, skip) => tables.fault({ skip }),
	'a 500': (tables, skip) => tables.fault({ skip, status: 500, times: 3 }),
	'written, and the answer lost': (tables, skip) =>
		tables.fault({ on: [...WRITES], skip: skip % 3, afterWriting: true }),
	// To the table, this is also n8n stopping between a claim and its answer.
	[GONE]: (tables, skip) => tables.fault({ skip, times: Infinity, status: 401 }),
	'a wrong key': (tables) => void (tables.apiKey = 'another key'),
	"n8n's size limit reached": (tables) => void (tables.isFull = true),
	'a row edited by hand to say not sent': ({ rows }, _skip, random) => {
		const row = random.pick(rows.slice(-10));
		if (!row) return undefined;
		const { outcome, stage, paid, revision } = row;
		Object.assign(row, { outcome: 'notSent', stage: 'free', paid: false });
		return () => row.revision === revision && Object.assign(row, { outcome, stage, paid });
	},
};

function isClaim({ stage }: Row): boolean {
	return ['sending', 'linking', 'reserved'].includes(String(stage));
}

/** Makes one register misbehave. */
export class RegisterSaboteur {
	private readonly aged = new Set<unknown>();
	private readonly edits: Array<() => void> = [];

	constructor(
		private readonly tables: DataTables,
		private readonly random: Random,
		private readonly counted: Tally,
		private readonly met: string[],
	) {
		for (const name of Object.keys(FAULTS)) counted.add(name, 0);
	}

	/** Afterwards the register works again, with whatever was left in it. */
	async during<T>(work: () => Promise<T>): Promise<T> {
		const { random } = this;
		if (!random.chance(SHARE)) return await work();
		return await this.failing(random.pick(Object.keys(FAULTS)), MOST_SKIPPED, work);
	}

	/** For work of many calls, any of which is its last. */
	async stoppingHalfWay<T>(work: () => Promise<T>): Promise<T> {
		return await this.failing(GONE, 3 * MOST_SKIPPED, work);
	}

	undoEdits(): void {
		for (const undo of this.edits.splice(0).reverse()) undo();
	}

	private async failing<T>(name: string, mostSkipped: number, work: () => Promise<T>): Promise<T> {
		const { tables, random } = this;
		this.counted.add(name);
		this.met.push(`register: ${name}`);
		const undo = FAULTS[name](tables, Math.floor(random.next() * mostSkipped), random);
		if (typeof undo === 'function') this.edits.push(undo as () => void);
		// Retry On Fail would wait for the claims of its own first try.
		const watch = setInterval(() => this.ageClaims(), WATCH_MS);
		const result = await work();
		clearInterval(watch);
		this.ageClaims();
		tables.clearFaults();
		Object.assign(tables, { apiKey: tables.fields.registerApiKey, isFull: false, calls: [] });
		return result;
	}

	private ageClaims(): void {
		const claims = this.tables.tables
			.flatMap(({ rows }) => rows)
			.filter((row) => isClaim(row) && !this.aged.has(row.revision));
		for (const { revision } of claims) this.aged.add(revision);
		if (claims.length > 0) skipPastClaims();
	}
}
