import { waitFor } from '../../../testkit/n8n/child';
import { itemsOf, outputOf } from '../../../testkit/n8n/execution';
import { books, builtIn, to } from '../../../testkit/n8n/workflows';
import { byOpenpyxl, sample } from '../../statements/support';
import type { Stage } from '../support/stage';

export function matching(stage: Stage) {
	test('Form → Read → Match → Age finds the invoice file, and runs with and without earlier matches', async () => {
		const values = [
			{ fieldLabel: 'Statement', fieldType: 'file', multipleFiles: false },
			{ fieldLabel: 'Invoices', fieldType: 'file', multipleFiles: false },
			{ fieldLabel: 'Earlier' },
		];
		const form = { formTitle: 'Match', formFields: { values }, options: { path: 'match' } };
		const { id } = await stage.api.createWorkflow({
			name: 'Matching',
			nodes: [
				{ ...builtIn('Form', 'formTrigger', form, 2.2), webhookId: 'match' },
				books('Read', 'statement', 'read', { binaryPropertyName: 'Statement' }),
				builtIn('Kept', 'set', { mode: 'raw', jsonOutput: '={"rows": {{ $json.Earlier }} }' }, 3.4),
				builtIn('Rows', 'splitOut', { fieldToSplitOut: 'rows' }),
				books('Match', 'invoice', 'match', { useEarlierMatches: true }),
				books('Age', 'invoice', 'age', { useEarlierMatches: true, asAt: '2027-03-31T00:00:00' }),
			],
			connections: {
				Form: to(['Read', 0], ['Match', 1], ['Kept', 0], ['Age', 0]),
				Read: to(['Match', 0]),
				Kept: to(['Rows', 0]),
				Rows: to(['Match', 2]),
				Match: to(['Age', 1]),
			},
		});
		await stage.api.activateWorkflow(id);
		const url = `${stage.n8n.url}/form/match`;
		await waitFor('the form', async () => (await fetch(url)).ok);
		const submit = async (earlier: object[]) => {
			const body = new FormData();
			for (const [at, name] of ['current-account.csv', 'open-invoices.csv'].entries())
				body.append(`field-${at}`, new Blob([new Uint8Array(sample(name))]), name);
			body.append('field-2', JSON.stringify(earlier));
			expect((await fetch(url, { method: 'POST', body })).status).toBe(200);
		};

		await submit([]);
		const [first] = await stage.api.waitForExecutions(id, 1);
		const matched = outputOf(first, 'Match');
		expect(matched.map((one) => one.invoiceNumber)).toEqual([
			'INV-0602',
			'INV-0603',
			'INV-0604',
			'INV-0605',
		]);
		expect(outputOf(first, 'Age')).toContainEqual(
			expect.objectContaining({ customer: 'Naidoo Attorneys', total: 1375 }),
		);
		const workbook = await stage.api.binaryData(itemsOf(first, 'Age')[0].binary!.spreadsheet);
		expect(Object.keys(byOpenpyxl(workbook))).toEqual(['Age analysis 2027-03-31', 'Invoices']);

		await submit(matched);
		const second = (await stage.api.waitForExecutions(id, 2)).find((one) => one.id !== first.id)!;
		expect(outputOf(second, 'Match')).toEqual([]);
		expect(outputOf(second, 'Match', 2).filter(({ kind }) => kind === 'repeat')).toHaveLength(3);
	});
}
