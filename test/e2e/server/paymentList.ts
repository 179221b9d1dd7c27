import { outputOf } from '../../../testkit/n8n/api';
import { books, chain, file, START, to } from '../../../testkit/n8n/workflows';
import type { Stage } from '../support/stage';

const BILLS = 'Vendor,Bill Number,Type,Balance\nKaroo,K-1,Bill,100.00\nKaroo,C-2,Credit Note,25.00';
const SUPPLIERS = 'Name,Bank,Account Number\nKaroo (Pty) Ltd,FNB,62000000001';
const READ = books('Read', 'paymentList', 'read', { useSupplierList: true });

export function paymentList(stage: Stage) {
	test.each(['separate', 'combined'])(
		'bills and a supplier list on the second input are found where files are kept %s',
		async (binaryMode) => {
			const suppliers = file('suppliers.csv', SUPPLIERS).map((step) => ({
				...step,
				name: `Supplier ${step.name}`,
			}));
			const [first, second] = [
				chain(START, ...file('bills.csv', BILLS), READ),
				chain(...suppliers),
			];
			const { id } = await stage.api.createWorkflow({
				name: binaryMode,
				nodes: [...first.nodes, ...suppliers],
				connections: {
					...first.connections,
					...second.connections,
					Start: to(['Item', 0], ['Supplier Item', 0]),
					'Supplier File': to(['Read', 1]),
				},
				settings: { binaryMode },
			});
			const execution = await stage.api.runWorkflow(id);
			expect('_files' in outputOf(execution, 'File')[0]).toBe(binaryMode === 'combined');
			expect(outputOf(execution, 'Read')).toMatchObject([
				{ uniqueReference: 'K-1/62000000001', amount: 100, total: 75 },
				{ uniqueReference: 'C-2/62000000001', amount: -25 },
			]);
		},
	);
}
