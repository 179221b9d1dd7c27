import type { INode } from 'n8n-workflow';
import { outputOf } from '../../testkit/n8n/api';
import { answerMarch, MARCH, MonthEndForm, type MonthEndPage } from '../../testkit/n8n/monthEnd';
import { customerCredential } from '../../testkit/credentials';
import { type Credentials, withCredential } from '../demo/credentials';
import { readExample } from '../demo/examples';
import type { Stage } from './stage';

/* Pictures of examples 10 and 12. The three of month end are one visit, so they are made in order. */

let visit: MonthEndPage;

async function load({ n8n }: Stage, file: string, given: Partial<Credentials>): Promise<string> {
	const draft = readExample(file);
	const nodes = draft.nodes.map((node) => withCredential(node as INode, given as Credentials));
	return (await n8n.api.createWorkflow({ ...draft, nodes })).id;
}

async function card(): Promise<Buffer> {
	return await visit.page.locator('.card:visible').first().screenshot();
}

async function upload(stage: Stage): Promise<Buffer> {
	const { api, login } = stage.n8n;
	const forms = await api.createCredential('httpBasicAuth', {
		user: login.email,
		password: login.password,
	});
	await api.activateWorkflow(await load(stage, '10-month-end.json', { forms }));
	visit = await new MonthEndForm(stage.page.context(), stage.n8n).open();
	await visit.choose(MARCH);
	return await card();
}

async function questions(): Promise<Buffer> {
	await visit.review();
	await answerMarch(visit);
	return await card();
}

async function pack(): Promise<Buffer> {
	await visit.finish();
	return await card().finally(async () => await visit.page.close());
}

async function groupReport(stage: Stage): Promise<Buffer> {
	const { n8n, bank, page, app } = stage;
	const connected = { ...customerCredential(bank, 'accounts'), ...bank.connect('accounts') };
	const accounts = await n8n.api.createCredential('nedbankOAuth2Api', connected);
	const id = await load(stage, '12-group-report.json', { app, accounts });
	const [{ html }] = outputOf(await n8n.api.runWorkflow(id, 'Try It Now'), 'Ready to Send');
	const phone = await page.context().newPage();
	await phone.setViewportSize({ width: 375, height: 812 });
	await phone.setContent(String(html));
	return await phone.screenshot().finally(async () => await phone.close());
}

export const BOOKKEEPING_PICTURES = {
	'month-end-upload.png': upload,
	'month-end-questions.png': questions,
	'month-end-pack.png': pack,
	'group-report.png': groupReport,
};
