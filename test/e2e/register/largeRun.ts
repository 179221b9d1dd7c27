import { billsWeighing } from '../../../testkit/largeRun';
import type { Credential } from '../../../testkit/n8n/api';
import { added, builtIn, item, TRANSFER } from '../../../testkit/n8n/workflows';

/** Steps that prepare a run of about so many megabytes, and have it approved. */
export function approvingRunOf(megabytes: number, app: Credential) {
	const bills = billsWeighing(megabytes);
	// n8n would not save a workflow with all of the long IDs in it.
	const billId = `={{ String($itemIndex).padEnd(${String(bills[0].billId).length}, 'x') }}`;
	const assignments = { assignments: [{ name: 'billId', type: 'string', value: billId }] };
	const step = (name: string, fields: object) => {
		const parameters = { resource: 'paymentRun', operation: name, sendInEditor: true, ...fields };
		return added('Eft', app, parameters, { name, typeVersion: 1.2 });
	};
	const { fromAccountNumber, fromAccountHolder } = TRANSFER;
	return [
		item({ bills: bills.map((bill) => ({ ...bill, billId: '' })) }),
		builtIn('Bills', 'splitOut', { fieldToSplitOut: 'bills' }),
		builtIn('IDs', 'set', { assignments, includeOtherFields: true }, 3.4),
		step('prepare', { fromAccountNumber, fromAccountHolder, preparedBy: 'Thandi' }),
		step('approve', { runId: '={{ $json.runId }}', approvedBy: 'Sipho' }),
	];
}
