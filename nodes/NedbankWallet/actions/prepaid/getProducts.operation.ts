import { listFields } from '../../../shared/descriptions/commonFields';
import type { ReadOperation } from '../../../shared/operation/types';
import { BUSINESS_CATALOGUE, fetchProducts } from '../../products';

export const getBusinessProducts: ReadOperation = {
	value: 'getProducts',
	name: 'Get Products',
	action: 'Get business prepaid products',
	description: 'List the airtime, data and vouchers that your business can buy',
	fields: listFields,
	read: async (input, bank) =>
		(await fetchProducts(bank, BUSINESS_CATALOGUE)).slice(0, input.limit),
};
