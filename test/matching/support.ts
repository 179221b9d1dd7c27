import type { IDataObject } from 'n8n-workflow';
import { hintsOf, useBooks } from '../statements/support';

export type Paid = [text: string, amount: number, date?: string, more?: object];

export function lines(...paid: Paid[]): object[] {
	return paid.map(([reference, amount, date = '2027-03-10', more]) => ({
		...{ date, amount, reference, description: reference },
		...{ transactionId: `${date} ${reference} ${amount}`, ...more },
	}));
}

/** What each item did: [invoice, allocated, outstanding]. */
export function shares(items: IDataObject[]): unknown[][] {
	return items.map((one) => [one.invoiceNumber, one.allocated, one.outstanding]);
}

/** Match and Age in n8n's engine, for the tests of one file. */
export function useInvoices() {
	const books = useBooks();
	const run = async (operation: string, parameters: object, inputs: object, typeVersion = 1.1) => {
		const result = await books.engine().run({
			node: 'nedbankBooks',
			typeVersion,
			parameters: { resource: 'invoice', operation, ...parameters },
			...inputs,
		});
		const refusal = result.error && `${result.error.message}. ${result.error.description}`;
		return { ...result, refusal, warnings: hintsOf(result) };
	};
	return {
		books,
		async match(
			items: object[],
			secondItems: object[],
			{
				earlier,
				version,
				...parameters
			}: { earlier?: object[]; version?: number; [name: string]: unknown } = {},
		) {
			const all = { useEarlierMatches: earlier !== undefined, ...parameters };
			const result = await run('match', all, { items, secondItems, thirdItems: earlier }, version);
			const [matched = [], toReview = [], unmatched = []] = result.outputs;
			return { ...result, matched, toReview, unmatched };
		},
		async age(
			items: object[],
			{ matches, ...parameters }: { matches?: object[]; [name: string]: unknown } = {},
		) {
			const all = { asAt: '2027-03-31', useEarlierMatches: matches !== undefined, ...parameters };
			return await run('age', all, { items, secondItems: matches });
		},
	};
}
