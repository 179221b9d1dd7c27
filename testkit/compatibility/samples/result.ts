import type { Sampler } from '../sampler';
import { run, TRANSFER } from '../stage';

async function result(sampler: Sampler): Promise<void> {
	const transfer = { ...TRANSFER, uniqueReference: 'RESULT-1' };
	const items = await run(sampler.fixture, 'nedbankEft transfer.create', transfer);
	await sampler.run('nedbankBooks result.summarize', {}, { items });
}

export const samples = [result];
