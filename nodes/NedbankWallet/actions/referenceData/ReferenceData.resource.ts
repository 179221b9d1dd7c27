import type { Resource } from '../../../shared/actionNode';
import { getList } from './getAll.operation';
import { getHealth } from './getHealth.operation';
import { getMarketing } from './getMarketing.operation';
import { getWalletProducts } from './getProducts.operation';
import { getTerms } from './getTerms.operation';

export const referenceData: Resource = {
	value: 'referenceData',
	name: 'Reference Data',
	operations: [getList, getWalletProducts, getTerms, getMarketing, getHealth],
};
