import { pageItem } from '../../../shared/approvals/pageItems';
import { readPage } from '../../../shared/approvals/pageRows';
import { listFields } from '../../../shared/descriptions/commonFields';
import { dropdown } from '../../../shared/descriptions/fields';
import { requiredRegister } from '../../../shared/money/records';
import type { ReadOperation, Result } from '../../../shared/operation/types';

export const getAllPages: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many payment pages',
	description: 'List your invoices with what is still owed, for Invoice → Match and Age',
	fields: [
		...listFields,
		dropdown({
			label: 'Status',
			name: 'pageStatus',
			choices: {
				all: 'Any',
				Open: 'Open',
				Confirming: 'Confirming',
				Paid: 'Paid',
				Received: 'Received',
				Ended: 'Ended',
				Cancelled: 'Cancelled',
			},
			description: 'Match needs them all, to know a second payment or a reversal',
		}),
	],
	async read(input, { app }) {
		const register = requiredRegister(input.context, app);
		const [wanted, { limit }] = [input.choice('pageStatus'), input];
		const items: Result[] = [];
		for (const row of await register.list(
			{ hasPage: true },
			wanted === 'all' ? limit : undefined,
		)) {
			if (items.length >= limit) break;
			// One such row must not stop every other invoice from being matched.
			if (row.isEdited)
				input.warn(`"${row.reference}" is left out, as its row was edited by hand.`);
			const page = row.isEdited ? undefined : await readPage(register, row);
			if (page && (wanted === 'all' || wanted === page.status)) items.push(pageItem(app, page));
		}
		return items;
	},
};
