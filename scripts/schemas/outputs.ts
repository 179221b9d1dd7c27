import type { IDataObject } from 'n8n-workflow';
import type { Engine } from '../../testkit/engine';
import { storedCopy } from '../../testkit/engine/state';
import { operationSamples } from '../../testkit/compatibility/operations';
import { Sampler } from '../../testkit/compatibility/sampler';
import { onStage } from '../../testkit/compatibility/stage';

/** The items that one operation gave in one run. */
export interface Output {
	node: string;
	version: number;
	resource: string;
	operation: string;
	items: IDataObject[];
}

/** Notes what comes out of each run that the sampler makes. */
function listenIn(engine: Engine, outputs: Output[]): void {
	const run = engine.run.bind(engine);
	engine.run = async (options) => {
		const { node, typeVersion: version, parameters = {} } = options;
		const result = await run(options);
		// A preview is for mapping what a step gives when it does its work, with Simplify on.
		const items = storedCopy(result.items).filter((item) => !item.dryRun && !item.error);
		const [resource, operation] = [String(parameters.resource), String(parameters.operation)];
		if (version && parameters.simplify !== false)
			outputs.push({ node, version, resource, operation, items });
		return result;
	};
}

/** Runs the sample of every operation against the practice bank, once for each node version. */
export async function realOutputs(versions: number[]): Promise<Output[]> {
	const outputs: Output[] = [];
	for (const version of versions) {
		for (const sample of await operationSamples()) {
			await onStage(async (fixture) => {
				listenIn(fixture.engine, outputs);
				await sample(new Sampler(fixture, version));
			});
		}
	}
	return outputs;
}
