import report from '../../examples/01-daily-balance-report.json';
import { SAMPLE } from '../../practice-bank';
import type { PracticeBank } from '../../practice-bank';
import { itemsOf, type N8nApi } from '../../testkit/n8n/api';
import { customerCredential } from '../../testkit/credentials';
import { outputOfSuccess } from './support/stage';

/** Imports the first example, runs it, and checks its message and its spreadsheet. */
export async function expectBalanceReport(api: N8nApi, bank: PracticeBank) {
	bank.setBalance(SAMPLE.accounts.current.id, 98_765);
	const data = { ...customerCredential(bank, 'accounts'), ...bank.connect('accounts') };
	const { id, name, type } = await api.createCredential('nedbankOAuth2Api', data);
	const nodes = report.nodes.map((node) =>
		node.type.endsWith('.nedbankAccounts')
			? { ...node, credentials: { [type]: { id, name } } }
			: node,
	);
	const workflow = await api.createWorkflow({ ...report, nodes } as any);
	const execution = await api.runWorkflow(workflow.id);

	const [{ html }] = outputOfSuccess(execution, 'Ready to Send');
	expect(html).toMatch(/987[.,]65/);
	const [{ binary }] = itemsOf(execution, 'Ready to Send');
	// An .xlsx file is a ZIP archive.
	expect((await api.binaryData(binary.spreadsheet)).toString('latin1', 0, 2)).toBe('PK');
}
