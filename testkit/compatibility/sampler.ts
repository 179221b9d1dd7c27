import type { IDataObject } from 'n8n-workflow';
import type { RunOptions } from '../engine';
import type { Fixture } from '../fixture';
import { type Facts, note } from './record';
import { type Fields, run } from './stage';

/** An idempotency key, or a version 5 UUID with or without its dashes. The bank's own IDs are neither. */
const DERIVED = /\b(\d{39}|[\da-f]{8}-?[\da-f]{4}-?5[\da-f]{3}-?[89ab][\da-f]{3}-?[\da-f]{12})\b/g;

/** Runs operations, and notes their output keys and the keys that they derive for the bank. */
export class Sampler {
	readonly facts: Facts = new Map();

	/** Each node runs at its newest version that is not above `version`. */
	constructor(
		readonly fixture: Fixture,
		readonly version = Infinity,
	) {}

	noteOutput(name: string, items: IDataObject[] | null): void {
		if (!items?.length) throw new Error(`${name} gave no item`);
		note(
			this.facts,
			`output ${this.recorded(name)}`,
			...items.flatMap((item) => Object.keys(item)),
		);
	}

	/** `variant` tells apart runs of one operation that give different items. */
	async run(
		name: string,
		fields: Fields = {},
		{ variant, ...more }: Partial<RunOptions> & { variant?: string } = {},
	): Promise<IDataObject> {
		const label = variant ? `${name} (${variant})` : name;
		this.fixture.bank.clearRequests();
		const typeVersion = this.versionOf(name);
		const items = await run(this.fixture, name, fields, { typeVersion, ...more });
		this.noteOutput(label, items);
		// Only operations under the money rules say `repeat`. The keys of the others are random.
		if ('repeat' in items[0]) this.noteKeys(label);
		return items[0];
	}

	/** Notes the derived keys in the requests made since the last time. */
	noteKeys(name: string): void {
		const { bank } = this.fixture;
		for (const { method, path, headers, body } of bank.requests) {
			if (path.includes('/oauth20/')) continue;
			// A look-up books nothing, so its key is random.
			const key = method === 'GET' ? '' : headers['x-idempotency-key'];
			const keys = `${path} ${key} ${body}`.match(DERIVED);
			if (keys) note(this.facts, `keys ${this.recorded(name)}`, ...keys);
		}
		bank.clearRequests();
	}

	private versionOf(name: string): number {
		const { version } = this.fixture.engine.descriptions.nodes[name.split(' ')[0]];
		return Math.max(...[version].flat().filter((one) => one <= this.version));
	}

	/** Later versions have entries of their own, so that they cannot hide a loss in an earlier one. */
	private recorded(name: string): string {
		const version = this.versionOf(name);
		return version === 1 ? name : name.replace(' ', `@${version} `);
	}
}
