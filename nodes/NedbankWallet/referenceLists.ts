import type { ILoadOptionsFunctions, INodePropertyOptions } from 'n8n-workflow';

import { forEditor } from '../shared/methods/search';
import type { Result } from '../shared/operation/types';
import type { Bank } from '../shared/transport/Bank';
import { GENERAL_SCOPE } from '../shared/transport/request';
import { asList, textAt } from '../shared/values/records';
import { WALLET } from '../shared/wallet/results';

export const LISTS = {
	incomeTypes: 'Income Types',
	industryTypes: 'Industries',
	occupationTypes: 'Occupations',
};

export async function fetchList(bank: Bank, list: string): Promise<Result[]> {
	const path = `${WALLET}/configuration/${list.replace('Types', '-types')}`;
	return asList(await bank.json({ path, auth: GENERAL_SCOPE })).map((raw) => ({
		raw,
		simple: {
			code: textAt(raw, 'Code'),
			description: textAt(raw, 'Description'),
			parentCode: textAt(raw, 'ParentIDCode'),
		},
	}));
}

type Loader = (this: ILoadOptionsFunctions) => Promise<INodePropertyOptions[]>;

/** The dropdowns of Wallet → Create, one for each list. */
export const listLoaders: Record<string, Loader> = Object.fromEntries(
	Object.keys(LISTS).map((list): [string, Loader] => [
		list,
		async function () {
			const entries = await forEditor(this, async (bank) => await fetchList(bank, list));
			return entries.map(({ simple }) => ({
				name: String(simple.description),
				value: String(simple.code),
			}));
		},
	]),
);
