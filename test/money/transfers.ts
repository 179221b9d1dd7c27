import type { RunOptions } from '../../testkit/engine';
import type { Fixture } from '../../testkit/fixture';
import { locator, SAMPLE } from '../support/fixture';

export const TRANSFERS = { method: 'POST', path: /\/instant-eft\/transfer$/ };

/** Runs Transfer → Create on a sheet. A row is a reference, or the cells that differ from the usual. */
export async function transfer(
	{ engine }: Pick<Fixture, 'engine'>,
	rows: Array<string | object>,
	{ parameters, ...settings }: Partial<RunOptions> = {},
) {
	const usual = { amount: '10', name: 'Karoo Farm Supplies', account: '10012345678' };
	return await engine.run({
		node: 'nedbankEft',
		items: rows.map((row) => ({ ...usual, ...(typeof row === 'string' ? { ref: row } : row) })),
		parameters: {
			resource: 'transfer',
			operation: 'create',
			fromAccountNumber: SAMPLE.businessAccounts.operating.number,
			fromAccountHolder: 'Sample Traders',
			amount: '={{ $json.amount }}',
			payeeName: '={{ $json.name }}',
			payeeBranchCode: locator('051001'),
			payeeAccountNumber: '={{ $json.account }}',
			uniqueReference: '={{ $json.ref }}',
			...parameters,
		},
		...settings,
	});
}

export function references(count: number, stem = 'INV'): string[] {
	return Array.from({ length: count }, (_none, at) => `${stem}-${at}`);
}

export function transferRequests({ bank }: Fixture) {
	return bank.requests.filter(({ path }) => TRANSFERS.path.test(path));
}

export function hintsOf({ hints }: { hints: Array<{ message: string }> }): string {
	return hints.map(({ message }) => message).join('\n');
}
