import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Sampler } from './sampler';

export type Sample = (sampler: Sampler) => Promise<void>;

/** One sample run, at least, for every operation: the `samples` of each file in `samples/`. */
export async function operationSamples(): Promise<Sample[]> {
	const folder = join(__dirname, 'samples');
	const found: Sample[] = [];
	for (const name of readdirSync(folder).sort()) {
		const { samples } = (await import(join(folder, name))) as { samples: Sample[] };
		found.push(...samples);
	}
	return found;
}
