import type { Resource } from '../../../shared/actionNode';
import { buyAirtime } from './buyAirtime.operation';
import { buyVoucher } from './buyVoucher.operation';
import { getBusinessProducts } from './getProducts.operation';

export const prepaid: Resource = {
	value: 'prepaid',
	name: 'Business Prepaid',
	operations: [buyAirtime, buyVoucher, getBusinessProducts],
};
