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

export const samples = [reports];
