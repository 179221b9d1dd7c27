import type { IDataObject } from 'n8n-workflow';
import type { Engine } from '../../testkit/engine';
import { storedCopy } from '../../testkit/engine/state';
import { OPERATION_SAMPLES } from '../compatibility/operations';
import { Sampler } from '../compatibility/sampler';
import { onStage } from '../compatibility/stage';

/** The items that one operation gave in one run. */
export interface Output {
	node: string;
	version: number;
	resource: string;
	operation: string;
	items: IDataObject[];
}

/** Has the engine run each node at `wanted`, or the newest version below it, and notes what comes out. */
function listenIn(engine: Engine, wanted: number, outputs: Output[]): void {
	const run = engine.run.bind(engine);
	engine.run = async (options) => {
		const { node, parameters = {} } = options;
		const versions = [engine.descriptions.nodes[node].version].flat();
		const version = Math.max(versions[0], ...versions.filter((one) => one <= wanted));
		const result = await run({ ...options, typeVersion: version });
		// A preview is for mapping what a step gives when it does its work, with Simplify on.
		const items = storedCopy(result.items).filter((item) => !item.dryRun && !item.error);
		const [resource, operation] = [String(parameters.resource), String(parameters.operation)];
		if (parameters.simplify !== false) outputs.push({ node, version, resource, operation, items });
		return result;
	};
}

/** Runs the sample of every operation against the practice bank, once for each node version. */
export async function realOutputs(versions: number[]): Promise<Output[]> {
	const outputs: Output[] = [];
	for (const version of versions) {
		for (const sample of OPERATION_SAMPLES) {
			await onStage(async (fixture) => {
				listenIn(fixture.engine, version, outputs);
				await sample(new Sampler(fixture));
			});
		}
	}
	return outputs;
}
