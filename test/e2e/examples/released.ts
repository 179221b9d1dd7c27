import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SAMPLE } from '../../../practice-bank';
import {
	type Demo,
	EXAMPLE_FILES,
	EXAMPLES_FOLDER,
	publishExample,
} from '../../../scripts/demo/examples';
import { approveLink, executionWith, payPage, runBalanceReport } from '../../../scripts/demo/flows';
import { nextPause, postForm, submitForm } from '../../../scripts/demo/forms';
import { waitFor } from '../../../testkit/n8n/child';
import { outputOf } from '../../../testkit/n8n/execution';
import { outputOfSuccess } from '../support/stage';
import { csvFile, csvText, HEADINGS, supplierRow } from './sheets';

const FOLDER = join(__dirname, '../../compatibility/examples-35a4a6e');
const RELEASED = Object.entries(EXAMPLE_FILES).filter(([, file]) => parseInt(file) <= 10);

/** They take the addresses of today's examples, so those are unpublished first. */
async function load(today: Demo): Promise<Demo> {
	for (const { id } of Object.values(today.examples)) await today.n8n.api.deactivateWorkflow(id);
	const examples = {} as Demo['examples'];
	for (const [name, file] of RELEASED)
		examples[name] = await publishExample(
			today,
			JSON.parse(readFileSync(join(FOLDER, file), 'utf8')),
		);
	return { ...today, examples };
}

async function invoices(demo: Demo) {
	const { n8n, bank, examples } = demo;
	const make = async (invoice: string) => {
		const { execution } = await submitForm(demo, 'invoice', [
			invoice,
			'Bo',
			'bo@example.com',
			'75',
		]);
		return outputOf(execution, 'Ready to Send')[0].link;
	};
	await payPage(demo, await make('OLD-8001'));
	await executionWith(demo, 'invoice', 'Mark Paid', ({ paidOn }) => Boolean(paidOn));

	await make('OLD-8002');
	bank.receiveMoney(SAMPLE.businessAccounts.collections.id, 7500, 'OLD-8002');
	const closed = await n8n.api.runWorkflow(examples.reminders.id, 'Money Comes In');
	expect(outputOfSuccess(closed, 'Cancel Payment Page')).toMatchObject([{ status: 'Cancelled' }]);
	const matched = await n8n.api.runWorkflow(examples.matching.id, 'Money Comes In');
	expect(outputOfSuccess(matched, 'Record Payment')).toMatchObject([{ outstanding: 0 }]);
}

async function payments(demo: Demo) {
	const { n8n, bank, examples } = demo;
	const sheet = csvFile(csvText([HEADINGS, supplierRow('OLD-1', 10)]));
	const run = await submitForm(demo, 'suppliers', [sheet]);
	expect((await run.submit(['Pay now by transfer', 'Bo'])).html).toContain('1 of 1 sent');
	const vouchers = await submitForm(demo, 'vouchers', ['Old week', 'Bo; 0820000055; 50']);
	expect(vouchers.html).toContain('1 sent, 0 not sent, 0 unknown');

	const { execution } = await submitForm(demo, 'rewards', ['OLD-77', '1500']);
	await approveLink(demo, outputOf(execution, 'Create Redemption Link')[0].approvalUrl);
	await executionWith(demo, 'rewards', 'Ready to Send', ({ subject }) =>
		/redeemed/.test(`${subject}`),
	);

	await postForm(demo, 'wallet', ['OLD-W', '082 000 0066', '15']);
	const started = async () => (await n8n.api.listExecutions(examples.wallet.id))[0];
	const { id } = await waitFor('the transfer to start', started);
	const [{ approvalUrl }] = outputOf(await nextPause(demo, id), 'Request Approval');
	await fetch(String(await bank.approve(String(approvalUrl))));
	expect(outputOfSuccess(await n8n.api.waitForExecution(id), 'Ready to Send')).toMatchObject([
		{ subject: 'Wallet transfer OLD-W: Sent' },
	]);
}

async function reports(demo: Demo) {
	expect(await runBalanceReport(demo)).toContain('Sample Overdraft');
	const low = await demo.n8n.api.runWorkflow(demo.examples.lowBalance.id, 'Balance Falls Low');
	expect(outputOfSuccess(low, 'Ready to Send')[0].subject).toBe('Balance below R50000.00');
	const files = ['current-account.csv', 'open-invoices.csv'].map(
		(name) => new File([readFileSync(join(EXAMPLES_FOLDER, 'statements', name))], name),
	);
	const { execution } = await submitForm(demo, 'monthEnd', files);
	expect(outputOf(execution, 'Make OFX File')[0].fileName).toMatch(/\.ofx$/);
}

export async function runReleasedExamples(today: Demo): Promise<void> {
	const demo = await load(today);
	for (const job of [invoices, payments, reports]) await job(demo);
}
