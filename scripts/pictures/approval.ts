import { join } from 'node:path';
import { openForm, windowOf } from '../../testkit/n8n/colleague';
import { registerFields } from '../../testkit/dataTables/apiKey';
import { withCredential, type Credentials } from '../demo/credentials';
import { EXAMPLES_FOLDER, readExample } from '../demo/examples';
import type { Stage } from './stage';

/** The page that the approver of example 3 reads, for the sample bills. It has a register of its own. */
export async function approval({ n8n, page: editor }: Stage): Promise<Buffer> {
	const { api, url } = n8n;
	const register = { ...(await registerFields(api)), registerName: 'Supplier run' };
	const app = await api.createCredential('nedbankApi', { access: 'files', ...register });
	const example = readExample('03-supplier-run.json');
	const nodes = example.nodes.map((node) => withCredential(node as never, { app } as Credentials));
	await api.activateWorkflow((await api.createWorkflow({ ...example, nodes })).id);

	const page = await windowOf(editor.context().browser()!, api);
	await openForm(page, `${url}/form/supplier-run`);
	for (const [at, name] of ['bills.csv', 'supplier-list.csv'].entries())
		await page.setInputFiles(`[name=field-${at}]`, join(EXAMPLES_FOLDER, 'sheets', name));
	await page.click('#submit-btn');
	await page.getByText('It waits for approval').waitFor();
	await openForm(page, `${url}/form/supplier-approve`);
	await page.click('#submit-btn');
	await page.getByText('I have checked this run').waitFor();
	return await page
		.locator('form')
		.screenshot()
		.finally(async () => await page.close());
}
