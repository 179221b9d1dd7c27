import { fileItem, useBooks } from '../statements/support';

export const HEADINGS = 'Supplier,Inv No,Bank,Acc No,Amount';
export const KAROO = 'Karoo,1001,FNB,62000000001,100.00';
export const ZOE = 'Zoë,77,Standard Bank,0012345678,25.50';
export const lines = (...rows: string[]) => rows.join('\n');

/** Payment List → Read in n8n's engine, on a file or on items. */
export function usePaymentList() {
	const books = useBooks();
	return async (
		source: string | Buffer | object[],
		options = {},
		more: Record<string, any> = {},
	) => {
		const parameters = { resource: 'paymentList', operation: 'read', options, ...more.parameters };
		const items = Array.isArray(source) ? source : [fileItem(source)];
		const run = await books.engine().run({ node: 'nedbankBooks', items, ...more, parameters });
		return {
			...run,
			refusal: run.error && `${run.error.message}\n${run.error.description}`,
			warnings: run.hints.map(({ message }) => message).join('\n'),
			amounts: run.items.map(({ amount }) => amount),
		};
	};
}
