import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { picker } from '../shared/descriptions/fields';
import { searchOf, type Search } from '../shared/methods/search';
import type { Result } from '../shared/operation/types';
import type { Bank } from '../shared/transport/Bank';
import { GENERAL_SCOPE, type BankRequest } from '../shared/transport/request';
import { asList, listAt, numberAt, textAt } from '../shared/values/records';
import { WALLET } from '../shared/wallet/results';

export const WALLET_CATALOGUE: BankRequest = {
	path: `${WALLET}/configuration/catalogue`,
	auth: GENERAL_SCOPE,
};
export const BUSINESS_CATALOGUE: BankRequest = { path: '/nb-vas/catalogue', auth: 'business' };

function productItem(raw: IDataObject, category: IDataObject): Result {
	const simple = {
		productId: textAt(raw, 'ProductID'),
		name: textAt(raw, 'Name'),
		vendor: textAt(raw, 'Vendor'),
		billingType: textAt(raw, 'BillingType'),
		price: numberAt(raw, 'Price'),
		minAmount: numberAt(raw, 'MinAmount'),
		maxAmount: numberAt(raw, 'MaxAmount'),
		status: textAt(raw, 'Status'),
		category: textAt(category, 'Name'),
		categoryId: textAt(category, 'CategoryID'),
	};
	return { simple, raw };
}

/** The catalogue is a tree of categories, any of which can hold products. */
function productsIn(category: IDataObject): Result[] {
	const inner = ['Category', 'ChildCategories'].flatMap((key) => listAt(category, key));
	return [
		...listAt(category, 'Products').map((raw) => productItem(raw, category)),
		...inner.flatMap(productsIn),
	];
}

export async function fetchProducts(bank: Bank, request: BankRequest): Promise<Result[]> {
	const products = asList(await bank.json(request)).flatMap(productsIn);
	return [...new Map(products.map((one) => [one.simple.productId, one])).values()];
}

function searchIn(catalogue: BankRequest): Search {
	return searchOf(async (bank) =>
		(await fetchProducts(bank, catalogue)).map(
			({ simple: { name, productId, billingType, price, minAmount, maxAmount } }) => ({
				name: `${String(name)} (${/^fixed$/i.test(String(billingType)) ? `R${String(price)}` : `R${String(minAmount)} to R${String(maxAmount)}`})`,
				value: String(productId),
			}),
		),
	);
}

export const productSearches = {
	searchWalletProducts: searchIn(WALLET_CATALOGUE),
	searchBusinessProducts: searchIn(BUSINESS_CATALOGUE),
};

export function productField(method: keyof typeof productSearches): INodeProperties {
	return picker({
		label: 'Product',
		name: 'productId',
		searchMethod: method,
		typedLabel: 'By ID',
		example: '7d0c2f64-1b9e-4a57-9c33-5e8a6f0d41b2',
		description: "What to buy. The 'Amount' must be its price, or lie in its range.",
	});
}
