import type { ILoadOptionsFunctions, INodePropertyOptions } from 'n8n-workflow';

import type { Bank } from '../../shared/bank/Bank';
import { GENERAL_SCOPE } from '../../shared/bank/request';
import { dropdown } from '../../shared/execution/fields';
import type { Described, ReadOperation, Result } from '../../shared/execution/operation';
import { forEditor } from '../../shared/execution/search';
import { asList, textAt } from '../../shared/values/records';
import { WALLET } from '../../shared/wallet/results';

const LISTS = {
	incomeTypes: 'Income Types',
	industryTypes: 'Industries',
	occupationTypes: 'Occupations',
};

async function fetchList(bank: Bank, list: string): Promise<Result[]> {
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

export const getList: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get reference list',
	description: 'List the codes that opening a wallet asks for',
	fields: [dropdown('List', 'list', LISTS, 'Which of the three lists')],
	read: async (input, bank) => await fetchList(bank, input.choice('list')),
};

/** These answer with a bare string, as JSON or not. */
function textOperation(path: string, described: Described): ReadOperation {
	return {
		...described,
		async read(_input, bank) {
			const { body, bytes } = await bank.send({
				path: WALLET + path,
				auth: GENERAL_SCOPE,
				anyReply: true,
			});
			const record = { text: typeof body === 'string' ? body : bytes.toString() };
			return { simple: record, raw: record };
		},
	};
}

export const getTerms = textOperation('/configurations/terms-and-conditions', {
	value: 'getTerms',
	name: 'Get Terms',
	action: 'Get wallet terms',
	description: 'Retrieve the terms and conditions to show someone who opens a wallet',
});

export const getMarketing = textOperation('/configurations/marketing-info', {
	value: 'getMarketing',
	name: 'Get Marketing Text',
	action: 'Get wallet marketing text',
	description: "Retrieve the bank's own description of MobiMoney",
});

export const getHealth = textOperation('/isup', {
	value: 'getHealth',
	name: 'Get Health',
	action: 'Get wallet service health',
	description: 'Check that the wallet service answers',
});
