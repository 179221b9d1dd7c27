import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../../engine/package-copy';
import type { Sampler } from '../sampler';
import { run } from '../stage';

/* Sample runs of the reports that Nedbank Books makes. */

async function reports(sampler: Sampler): Promise<void> {
	const line = { date: '2027-03-02', amount: -50, balance: 950, description: 'SERVICE FEE' };
	const lines = { items: [{ ...line, accountId: '1009427726', account: 'Bank Charges' }] };
	const named = { options: { company: 'Sample Traders' } };
	await sampler.run('nedbankBooks statement.summarize', named, lines);
	const items = await run(sampler.fixture, 'nedbankBooks statement.summarize', named, lines);
	await sampler.run('nedbankBooks report.combine', {}, { items });
}

async function monthEnd(sampler: Sampler): Promise<void> {
	const data = readFileSync(join(PROJECT_ROOT, 'examples/month-end/march-statement.csv'), 'base64');
	const binary = { Statements: { data, mimeType: 'text/csv' } };
	const uploads = { items: [{ json: {}, binary }], secondItems: [{}] };
	await sampler.run('nedbankBooks month.review', {}, uploads);
	const parameters = { resource: 'month', operation: 'review' };
	const { outputs } = await sampler.fixture.engine.run({
		node: 'nedbankBooks',
		parameters,
		...uploads,
	});
	await sampler.run(
		'nedbankBooks month.close',
		{},
		{ secondItems: [{ json: outputs[1][0], binary }] },
	);
}

export const samples = [reports, monthEnd];
