import {
	NodeApiError,
	type ILoadOptionsFunctions,
	type INodeListSearchItems,
	type INodeListSearchResult,
	type NodeOperationError,
} from 'n8n-workflow';

import { explained } from '../operation/errors';
import type { Bank } from '../transport/Bank';
import { APP_CREDENTIAL, connect, type CredentialName } from '../transport/connect';
import { BANKS } from '../values/banks';

export type Search = (
	this: ILoadOptionsFunctions,
	filter?: string,
) => Promise<INodeListSearchResult>;

function holds(name: string, filter = ''): boolean {
	return name.toLowerCase().includes(filter.trim().toLowerCase());
}

/** Loads something for the editor, which should not hang on a silent bank. */
export async function forEditor<T>(
	context: ILoadOptionsFunctions,
	load: (bank: Bank) => Promise<T>,
	credential: CredentialName = APP_CREDENTIAL,
): Promise<T> {
	return await explained(
		context,
		async () => await load(await connect(context, credential, { timeoutSeconds: 10 })),
	).catch(({ message, description }: NodeOperationError) => {
		// Only of this kind does n8n hand the editor the description, which says what to do next.
		throw new NodeApiError(context.getNode(), {}, { message, description: description ?? '' });
	});
}

/** Makes the method behind a picker's list. */
export function searchOf(
	load: (bank: Bank, context: ILoadOptionsFunctions) => Promise<INodeListSearchItems[]>,
	credentialOf: (context: ILoadOptionsFunctions) => CredentialName = () => APP_CREDENTIAL,
): Search {
	return async function (filter) {
		const all = await forEditor(this, async (bank) => await load(bank, this), credentialOf(this));
		return { results: all.filter(({ name }) => holds(name, filter)) };
	};
}

export const searchBanks: Search = async (filter) => {
	const banks = BANKS.filter(({ name, code, otherNames = [] }) =>
		[`${name} (${code})`, ...otherNames].some((one) => holds(one, filter)),
	);
	return { results: banks.map(({ name, code }) => ({ name: `${name} (${code})`, value: code })) };
};
