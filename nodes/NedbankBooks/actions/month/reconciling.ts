import type { IBinaryData, IDataObject, INodeExecutionData } from 'n8n-workflow';

import { badValue } from '../../../shared/values/refusal';
import type { Line } from '../statement/lines';
import { reconcileStatement } from '../statement/reconcile.operation';
import type { Memory, Reconciliation } from './Memory';
import { about, fileItem, itemsOf, Steps } from './Steps';
import { recordOf } from './uploads';

/** A cash book does not say which account it is of, so each goes with the one that it fits best. */
export async function reconcileAll(
	accounts: Line[][],
	cashBooks: IBinaryData[],
	memory: Memory,
	options: IDataObject,
	steps: Steps,
): Promise<Reconciliation[]> {
	const nameOf = (at: number): string => accounts[at][0].accountId ?? String(at + 1);
	const done = new Map<number, Reconciliation>();
	for (const file of cashBooks) {
		const reconcile = async (at: number): Promise<INodeExecutionData[][]> => {
			const earlier = itemsOf(memory.reconciliationsOf(nameOf(at)));
			const inputs = [itemsOf(accounts[at].map(recordOf)), [fileItem(file), ...earlier]];
			// What it warns of is on its page, and would be untrue of an account that does not fit.
			return await reconcileStatement.run(
				inputs,
				new Steps(steps.context).input(reconcileStatement, { options }),
			);
		};
		await about('cash book', file, async () => {
			const tries: IDataObject[] = [];
			for (const at of accounts.keys()) tries.push((await reconcile(at))[0][0].json);
			const fits = tries.map(({ matched }) => Number(matched));
			const best = fits.indexOf(Math.max(...fits));
			if (fits.lastIndexOf(fits[best]) !== best || done.has(best)) {
				throw badValue(
					done.has(best)
						? 'It is for the same account as another cash book'
						: 'It cannot be told which account it is for',
					'Upload one cash book for each account, for the same days as its statement.',
				);
			}
			done.set(best, { account: nameOf(best), found: tries[best] });
		});
	}
	accounts.forEach((_lines, at) => {
		if (cashBooks.length > 0 && !done.has(at))
			steps.note(`Account ${nameOf(at)} has no cash book, so it was not reconciled.`);
	});
	return [...done.values()];
}
