import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../../engine/package-copy';
import type { Sampler } from '../sampler';
import { run } from '../stage';

/* Sample runs of Nedbank Books, on the examples' own files. */

function itemWithFile(path: string): object {
	const data = readFileSync(join(PROJECT_ROOT, 'examples', path), 'base64');
	return { json: {}, binary: { data: { data, mimeType: 'text/csv' } } };
}

async function books(sampler: Sampler): Promise<void> {
	await sampler.run(
		'nedbankBooks paymentList.read',
		{},
		{ items: [itemWithFile('sheets/creditors.csv')] },
	);
	const statement = { items: [itemWithFile('statements/current-account.csv')] };
	await sampler.run('nedbankBooks statement.read', {}, statement);
	const items = await run(sampler.fixture, 'nedbankBooks statement.read', {}, statement);
	await sampler.run('nedbankBooks statement.export', { format: 'ofx' }, { items });
	const secondItems = [{ invoiceNumber: 'INV-0602', customer: 'Dlamini Plumbing', amount: 4600 }];
	await sampler.run('nedbankBooks invoice.match', {}, { items, secondItems });
}

export const samples = [books];
