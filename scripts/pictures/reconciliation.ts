import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { IConnections } from 'n8n-workflow';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { outputOf } from '../../testkit/n8n/execution';
import { books, chain, file, START, type Step } from '../../testkit/n8n/workflows';
import type { Stage } from './stage';

function sample(name: string): Step[] {
	const text = readFileSync(join(PROJECT_ROOT, 'examples/statements', name), 'utf8');
	return file(name, text).map((step) => ({ ...step, name: `${step.name} ${name}` }));
}

/** The page to sign, for the sample statement and cash book. */
export async function reconciliation({ n8n, page }: Pick<Stage, 'n8n' | 'page'>): Promise<Buffer> {
	const [statement, cashBook] = ['current-account.csv', 'cash-book.csv'].map(sample);
	const draft = chain(
		START,
		...cashBook,
		...statement,
		books('Read', 'statement', 'read'),
		books('Reconcile', 'statement', 'reconcile'),
	);
	const { main } = (draft.connections as IConnections)[cashBook[1].name];
	main[0]?.push({ node: 'Reconcile', type: 'main', index: 1 });
	const { id } = await n8n.api.createWorkflow(draft);
	const [{ html }] = outputOf(await n8n.api.runWorkflow(id), 'Reconcile');

	const sheet = await page.context().newPage();
	await sheet.setViewportSize({ width: 712, height: 400 });
	await sheet.setContent(String(html));
	return await sheet.screenshot({ fullPage: true }).finally(async () => await sheet.close());
}
