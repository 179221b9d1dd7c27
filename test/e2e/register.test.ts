import { registerFields } from '../../testkit/dataTables/apiKey';
import { startN8n } from '../../testkit/n8n/server';
import { followTransferUp } from './register/followUp';
import { approvingRunOf } from './register/largeRun';
import { payLongSheetTwice } from './register/longSheet';
import { asking, buying, raceAndKill } from './register/race';
import { launchBrowser, screenshot } from '../../testkit/n8n/browser';
import { refusedConnections } from './support/loopbackN8n';
import { Stage } from './support/stage';
import { added, TRANSFER } from '../../testkit/n8n/workflows';

const stage = new Stage();

beforeAll(async () => await stage.open(startN8n));
afterEach(() => expect(refusedConnections(stage.n8n)).toEqual([]));
afterAll(async () => await stage.close());

async function newRegister(registerName: string, key = {}) {
	const fields = await registerFields(stage.api, key);
	return { app: await stage.newApp({ ...fields, registerName }), fields };
}

/** Does to a table what a person could do in the editor. */
async function editTable(name: string, method: string, pathOf?: (table) => string) {
	const { data } = await stage.api.request<{ data }>('GET', '/data-tables-global');
	const table = data.find((one) => one.name === name);
	const path = `/projects/${table.projectId}/data-tables/${table.id}${pathOf?.(table) ?? ''}`;
	await stage.api.request(method, path);
}

test('four workflows pay the same 200 rows while n8n is killed, and none is booked twice', async () => {
	await raceAndKill(stage, async () => await stage.n8n.restart({ kill: true }));
	const { data } = await stage.api.request<{ data }>('GET', '/data-tables-global');
	expect(data).toMatchObject([{ name: 'Nedbank payment register' }]);
});

test('a long sheet leaves one row for each payment, and another workflow gets its answers', async () => {
	await payLongSheetTwice(stage);
});

test('a follow-up that is set up in the editor finds a transfer on the statement', async () => {
	await followTransferUp(stage, { ...(await registerFields(stage.api)), registerName: 'Followed' });
});

test("the Test button reads real n8n's answers", async () => {
	const said = async ({ app }) => (await stage.api.testCredential(app.id)).message;
	expect(await said(await newRegister('Unused'))).toContain('will be made on first use');
	expect(await said(await newRegister('Unused', { scopes: ['dataTable:list'] }))).toContain(
		'lacks dataTable:create, dataTableRow:create, dataTableRow:read, dataTableRow:update, dataTableRow:delete.',
	);
	const wrong = await stage.newApp({ registerUrl: stage.n8n.url, registerApiKey: 'wrong' });
	expect(await said({ app: wrong })).toContain('is wrong');
});

test('a deleted column, then a deleted table, stop a workflow that never used the register', async () => {
	const { app, fields } = await newRegister('Doomed');
	const buy = async () => (await stage.output(...buying(app, ['DOOMED'])))[0];
	expect(await buy()).toMatchObject({ outcome: 'sent' });
	// Saving the credential again must not make it forget its table.
	await stage.api.updateCredential(app.id, {});
	expect((await stage.api.testCredential(app.id)).message).toContain('register is ready');

	await editTable('Doomed', 'DELETE', ({ columns }) => {
		return `/columns/${columns.find(({ name }) => name === 'key').id}`;
	});
	expect((await buy()).error).toContain('lost its column "key"');
	await editTable('Doomed', 'DELETE');
	expect((await buy()).error).toContain('has been deleted, and was not made again');
	expect(stage.booked('DOOMED')).toHaveLength(1);
	expect(stage.n8n.logs()).not.toContain(fields.registerApiKey);
});

test('an awkward reference is found again, and its advice fits a phone', async () => {
	const { app } = await newRegister('Advice');
	const uniqueReference = "Zoë's (1) 5%_\\*";
	const fields = { ...TRANSFER, amount: '18 250,50', uniqueReference, sendInEditor: true };
	await stage.output(added('Eft', app, fields, { typeVersion: 1.1 }));
	const [{ html }] = await stage.output(
		asking(app, 'getAdvice', {
			uniqueReference: uniqueReference.toUpperCase(),
			senderName: 'Protea <b>Trading</b>',
		}),
	);
	const { page, close } = await launchBrowser({ width: 375, height: 800 });
	try {
		await page.setContent(String(html));
		await screenshot(page, 'payment-advice');
		expect(await page.locator('td').allInnerTexts()).toEqual(
			expect.arrayContaining(['Protea <b>Trading</b>', 'R18\u00a0250.50', uniqueReference]),
		);
		expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
	} finally {
		await close();
	}
});

test("n8n's API takes the largest run, and a lower limit on requests is named", async () => {
	const { app } = await newRegister('Large');
	expect(await stage.output(...approvingRunOf(11.8, app))).toMatchObject([{ status: 'Approved' }]);
	await stage.n8n.restart({ env: { N8N_PAYLOAD_SIZE_MAX: '1' } });
	const { error } = await stage.run(...approvingRunOf(2, app));
	expect(error.message).toContain('refused a request as too large');
});

test("n8n's size limit is named, and nothing is sent", async () => {
	await stage.n8n.restart({ env: { N8N_DATA_TABLES_MAX_SIZE_BYTES: '1' } });
	const { app } = await newRegister('Full');
	const [{ error }] = await stage.output(...buying(app, ['FULL']));
	expect(error).toContain('The payment register is full');
	expect(stage.booked('FULL')).toEqual([]);
});
