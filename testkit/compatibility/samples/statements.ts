import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../../engine/package-copy';
import type { Sampler } from '../sampler';
import { run } from '../stage';

/* Sample runs of Statement → Code and Reconcile, on the examples' own files. */

function withFile(path: string): object[] {
	const data = readFileSync(join(PROJECT_ROOT, 'examples', path), 'base64');
	return [{ json: {}, binary: { data: { data, mimeType: 'text/csv' } } }];
}

async function statements(sampler: Sampler): Promise<void> {
	const statement = { items: withFile('statements/current-account.csv') };
	const items = await run(sampler.fixture, 'nedbankBooks statement.read', {}, statement);
	const [rules, cashBook] = ['sheets/coding-rules.csv', 'statements/cash-book.csv'].map(withFile);
	await sampler.run('nedbankBooks statement.code', {}, { items, secondItems: rules });
	await sampler.run('nedbankBooks statement.reconcile', {}, { items, secondItems: cashBook });
}

export const samples = [statements];
