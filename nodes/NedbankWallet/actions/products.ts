import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Bank } from '../../shared/bank/Bank';
import { GENERAL_SCOPE, type BankRequest } from '../../shared/bank/request';
import { listFields } from '../../shared/execution/commonFields';
import { optionalText, picker } from '../../shared/execution/fields';
import type { ReadOperation, Result } from '../../shared/execution/operation';
import { searchOf, type Search } from '../../shared/execution/search';
import { asList, listAt, numberAt, textAt } from '../../shared/values/records';
import { parseId } from '../../shared/values/text';
import { WALLET } from '../../shared/wallet/results';

const WALLET_CATALOGUE: BankRequest = {
	path: `${WALLET}/configuration/catalogue`,
	auth: GENERAL_SCOPE,
};
const BUSINESS_CATALOGUE: BankRequest = { path: '/nb-vas/catalogue', auth: 'business' };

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

async function fetchProducts(bank: Bank, request: BankRequest): Promise<Result[]> {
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
	return picker(
		'Product',
		'productId',
		method,
		['By ID', '7d0c2f64-1b9e-4a57-9c33-5e8a6f0d41b2'],
		"What to buy. The 'Amount' must be its price, or lie in its range.",
	);
}

export const getWalletProducts: ReadOperation = {
	value: 'getProducts',
	name: 'Get Products',
	action: 'Get wallet products',
	description: 'List the airtime, data and vouchers that a wallet can buy',
	fields: listFields,
	options: [
		optionalText('Category ID', 'categoryId', '12', 'List only the products in this category'),
	],
	async read(input, bank) {
		const query = { categoryId: input.optional('options.categoryId', parseId) };
		return (await fetchProducts(bank, { ...WALLET_CATALOGUE, query })).slice(0, input.limit);
	},
};

export const getBusinessProducts: ReadOperation = {
	value: 'getProducts',
	name: 'Get Products',
	action: 'Get business prepaid products',
	description: 'List the airtime, data and vouchers that your business can buy',
	fields: listFields,
	read: async (input, bank) =>
		(await fetchProducts(bank, BUSINESS_CATALOGUE)).slice(0, input.limit),
};
