import { found, invalid } from '../core/refusal';
import { toCents } from '../core/values';
import type { Call } from '../http/route';
import { SAMPLE } from '../sample/constants';

type Product = (typeof SAMPLE.products)[keyof typeof SAMPLE.products];

const PRODUCTS: Product[] = Object.values(SAMPLE.products);
const CATEGORY_NAMES = { airtime: 'Airtime', data: 'Data', vouchers: 'Vouchers' };

function productRecord({ id, name, min, max }: Product): object {
	const fixed = min === max;
	return {
		ProductID: id,
		Name: name,
		Code: id.slice(-2).toUpperCase(),
		Description: name,
		Vendor: name.split(' ', 2).join(' '),
		Status: 'Active',
		BillingType: fixed ? 'Fixed' : 'Variable',
		Price: (fixed ? min : 0).toFixed(2),
		MinAmount: min.toFixed(2),
		MaxAmount: max.toFixed(2),
	};
}

function categoryRecord(id: string, name: string): object {
	const products = PRODUCTS.filter(({ category }) => category === id).map(productRecord);
	return {
		CategoryID: id,
		Code: id.toUpperCase(),
		Name: name,
		Description: name,
		Type: 'Category',
		ProductCount: products.length,
		Products: products,
	};
}

/** The wallet and the business host sell the same products. */
export function catalogue(call: Call): object {
	const wanted = call.query.getAll('categoryId');
	return {
		Category: categoryRecord('all', 'All products'),
		ChildCategories: Object.entries(CATEGORY_NAMES)
			.filter(([id]) => !wanted.length || wanted.includes(id) || wanted.includes('all'))
			.map(([id, name]) => categoryRecord(id, name)),
	};
}

/** The product and what one costs, in cents. A product with a fixed price needs no amount. */
export function priceProduct(
	id: string,
	amount: number | undefined,
): { product: Product; price: number } {
	const product = found(
		PRODUCTS.find((candidate) => candidate.id === id),
		'Product',
		400,
	);
	const { min, max } = product;
	const rand = amount ?? (min === max ? min : 0);
	if (rand < min || rand > max)
		throw invalid(
			'Amount',
			min === max ? `must equal the price, ${min}` : `must be between ${min} and ${max}`,
		);
	return { product, price: toCents(rand) };
}
