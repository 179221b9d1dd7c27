import type { DataTables, Row } from '../../testkit/dataTables';
import type { Tally } from '../../testkit/money/tally';
import { skipPastClaims } from './clock';
import type { Random } from '../../testkit/random';

const SHARE = 0.25;
const MOST_SKIPPED = 8;
const WATCH_MS = 3000;
const WRITES = ['insert', 'update', 'delete'] as const;

/** `skip` is how many calls go well first. */
type Fault = (tables: DataTables, skip: number, random: Random) => void;

const FAULTS: Record<string, Fault> = {
	'a call dropped': (tables, skip) => tables.fault({ skip }),
	'a 500': (tables, skip) => tables.fault({ skip, status: 500, times: 3 }),
	'written, and the answer lost': (tables, skip) =>
		tables.fault({ on: [...WRITES], skip: skip % 3, afterWriting: true }),
	// To the table, this is also n8n stopping between a claim and its answer.
	'gone in the middle of a run': (tables, skip) =>
		tables.fault({ skip, times: Infinity, status: 401 }),
	'a wrong key': (tables) => void (tables.apiKey = 'another key'),
	"n8n's size limit reached": (tables) => void (tables.isFull = true),
	'a row edited by hand to say not sent': ({ rows }, _skip, random) => {
		const row = random.pick(rows.slice(-10));
		if (row) Object.assign(row, { outcome: 'notSent', stage: 'free', paid: false });
	},
};

function isClaim({ stage }: Row): boolean {
	return stage === 'sending' || stage === 'linking';
}

/** Makes one register misbehave. */
export class RegisterSaboteur {
	private readonly aged = new Set<unknown>();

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
		const { tables, random } = this;
		if (!random.chance(SHARE)) return await work();
		const name = random.pick(Object.keys(FAULTS));
		this.counted.add(name);
		this.met.push(`register: ${name}`);
		FAULTS[name](tables, Math.floor(random.next() * MOST_SKIPPED), random);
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
		const claims = this.tables.rows.filter((row) => isClaim(row) && !this.aged.has(row.revision));
		for (const { revision } of claims) this.aged.add(revision);
		if (claims.length > 0) skipPastClaims();
	}
}
