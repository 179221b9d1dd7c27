import { createEngine } from '../../testkit/engine';
import type { Stage } from './stage';

const PAGE = 'https://n8n.example.com/webhook/nedbank?page=sample';
const INVOICES = [
	{
		invoiceNumber: 'INV-0571',
		amount: 4600,
		outstanding: 1600,
		dueDate: '2027-02-14',
		pageUrl: PAGE,
	},
	{
		invoiceNumber: 'INV-0602',
		amount: 12_875.5,
		outstanding: 12_875.5,
		dueDate: '2027-04-09',
		pageUrl: PAGE,
	},
	{ invoiceNumber: 'CN-0044', amount: -230, outstanding: -230 },
];

/** A customer's statement from Invoice → Age, at a phone's width. */
export async function customerStatement({ page }: Pick<Stage, 'page'>): Promise<Buffer> {
	const options = {
		businessName: 'Sample Traders',
		paymentDetails: 'Nedbank, branch 198765, account 1009427726',
	};
	const { items } = await (
		await createEngine()
	).run({
		node: 'nedbankBooks',
		parameters: { resource: 'invoice', operation: 'age', asAt: '2027-03-31', options },
		items: INVOICES.map((invoice) => ({ ...invoice, customer: 'Dlamini Plumbing' })),
	});
	const phone = await page.context().newPage();
	await phone.setViewportSize({ width: 375, height: 600 });
	await phone.setContent(String(items[0].html));
	return await phone.screenshot({ fullPage: true }).finally(async () => await phone.close());
}
