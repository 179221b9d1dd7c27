import type { IDataObject } from 'n8n-workflow';
import { waitFor } from '../../testkit/n8n/child';
import { type Execution, hasEnded, outputOf } from '../../testkit/n8n/execution';
import { pressPay } from '../../testkit/paymentPages';
import type { Demo, ExampleName } from './examples';
import { submitForm } from './forms';

/** Waits for an ended execution of the example in which `step` gave an item that is wanted. */
export async function executionWith(
	{ n8n, examples }: Demo,
	name: ExampleName,
	step: string,
	isWanted: (item: IDataObject) => boolean,
): Promise<Execution> {
	const seen = new Set<string>();
	const find = async (): Promise<Execution | undefined> => {
		for (const { id } of (await n8n.api.listExecutions(examples[name].id)).filter(hasEnded)) {
			if (seen.has(id)) continue;
			seen.add(id);
			const execution = await n8n.api.getExecution(id);
			const hasRun = step in execution.data.resultData.runData;
			if (hasRun && outputOf(execution, step).some(isWanted)) return execution;
		}
		return undefined;
	};
	return await waitFor(`"${step}" in "${examples[name].name}"`, find, 180_000);
}

/** Acts as the customer: approves at the bank, and follows the way back to n8n. */
export async function approveLink({ bank }: Demo, link: unknown): Promise<void> {
	const page = await fetch(String(await bank.approve(String(link))));
	const title = /<h1[^>]*>(.*?)</.exec(await page.text())?.[1];
	if (!page.ok) throw new Error(`The page after the approval says: ${title ?? page.status}`);
}

/** Acts as the customer: presses Pay on a payment page, and approves. */
export async function payPage(demo: Demo, pageUrl: unknown): Promise<void> {
	const { approvalUrl, status } = await pressPay(pageUrl);
	if (!approvalUrl) throw new Error(`Pressing Pay was answered with ${status}`);
	await approveLink(demo, approvalUrl);
}

/** Runs the balance report and gives it as plain text. */
export async function runBalanceReport({ n8n, examples }: Demo): Promise<string> {
	const execution = await n8n.api.runWorkflow(examples.report.id, 'Every Morning at 7');
	const [{ subject, text }] = outputOf(execution, 'Ready to Send');
	return `${String(subject)}\n${String(text)}`;
}

/** Takes one invoice from the form to paid, and gives the event that said so. */
export async function runPayment(demo: Demo, invoice = 'INV-3000'): Promise<IDataObject> {
	const answers = [invoice, 'Thandi Sample', 'thandi@example.com', 'R1 250,50'];
	const { execution } = await submitForm(demo, 'invoice', answers);
	const [page] = outputOf(execution, 'Create Payment Page');
	if (!page.pageUrl) throw new Error(`No page was made: ${String(page.error ?? page.status)}`);
	await payPage(demo, page.pageUrl);

	const isOurs = (event: IDataObject): boolean => event.uniqueReference === invoice;
	const returned = await executionWith(demo, 'invoice', 'Customer Returns', isOurs);
	const [event] = outputOf(returned, 'Customer Returns');
	if (event.paid !== true) throw new Error(`The payment is not paid: ${JSON.stringify(event)}`);
	const booked = demo.bank.ledger.filter(({ reference }) => reference === invoice).length;
	if (booked !== 1) throw new Error(`The bank's ledger holds ${booked} payments for ${invoice}`);
	return event;
}

/** Runs both flows, the second even if the first fails. Says whether both worked. */
export async function showFlows(demo: Demo, print: (text: string) => void): Promise<boolean> {
	const flows: Record<string, () => Promise<string>> = {
		'The balance report': async () => await runBalanceReport(demo),
		'A payment, from page to event': async () => JSON.stringify(await runPayment(demo), null, 2),
	};
	let allWorked = true;
	for (const [title, run] of Object.entries(flows)) {
		print(`\n== ${title} ==`);
		try {
			print(await run());
		} catch (error) {
			print(`FAILED: ${(error as Error).message}`);
			allWorked = false;
		}
	}
	return allWorked;
}
