import { EVENT_SAMPLES } from './events';
import { operationSamples } from './operations';
import { type Facts, merged } from './record';
import { Sampler } from './sampler';
import { onStage } from './stage';
import { surfaceOf, thingsToRun } from './surface';

/** The facts of the package as it is built now. Throws if an operation or event has no sample. */
export async function observe(): Promise<Facts> {
	const descriptions = await onStage(async ({ engine }) => engine.descriptions);
	let facts = surfaceOf(descriptions);
	const versions = new Set(Object.values(descriptions.nodes).flatMap(({ version }) => version));
	for (const version of versions) {
		for (const sample of [...(await operationSamples()), ...EVENT_SAMPLES]) {
			await onStage(async (fixture) => {
				const sampler = new Sampler(fixture, version);
				await sample(sampler);
				facts = merged(facts, sampler.facts);
			});
		}
	}
	const sampled = new Set([...facts.keys()].map((name) => name.replace(/@[\d.]+| \(.*\)$/g, '')));
	const unsampled = thingsToRun(descriptions).filter((name) => !sampled.has(`output ${name}`));
	if (unsampled.length === 0) return facts;
	throw new Error(
		`Add a sample run in testkit/compatibility/samples/ for: ${unsampled.join(', ')}`,
	);
}
