import { listFields } from '../../../shared/descriptions/commonFields';
import { optionalText } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseId } from '../../../shared/values/text';
import { fetchProducts, WALLET_CATALOGUE } from '../../products';

export const getWalletProducts: ReadOperation = {
	value: 'getProducts',
	name: 'Get Products',
	action: 'Get wallet products',
	description: 'List the airtime, data and vouchers that a wallet can buy',
	fields: listFields,
	options: [
		optionalText({
			label: 'Category ID',
			name: 'categoryId',
			example: '12',
			description: 'List only the products in this category',
		}),
	],
	async read(input, bank) {
		const query = { categoryId: input.optional('options.categoryId', parseId) };
		return (await fetchProducts(bank, { ...WALLET_CATALOGUE, query })).slice(0, input.limit);
	},
};
