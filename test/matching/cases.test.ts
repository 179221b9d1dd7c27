import { readFileSync } from 'node:fs';
import { fileItem } from '../statements/support';
import { describeWithShared, sharedPath } from '../support/shared';
import { useInvoices } from './support';

const { match, books } = useInvoices();
const bytes = (name: string) => readFileSync(sharedPath('cases/books', name));

describeWithShared('the shared cases of Match', () => {
	test.each([1, 1.1])('version %d', async (version) => {
		const cases = JSON.parse(String(bytes('expected.json'))).filter(
			(one: any) => one.operation === 'invoice.match',
		);
		expect(cases).toHaveLength(10);
		for (const { name, file, statement, parameters, expected } of cases) {
			const { transactions, invoices } = statement
				? {
						transactions: (await books.read(bytes(statement))).items,
						invoices: [fileItem(bytes(file))],
					}
				: JSON.parse(String(bytes(file)));
			const { matched, toReview, refusal, warnings } = await match(transactions, invoices, {
				...parameters,
				version,
			});
			const found: Record<string, unknown> = {
				matched: matched.map((one) => [one.reference, one.invoiceNumber, one.allocated]),
				toReview: toReview.map((one) => one.reference),
				offers: toReview[0]?.candidates,
				customers: matched.map((one) => one.customer),
				noWarning: warnings.length === 0,
			};
			const wanted = Object.entries(expected).filter(([key]) => key in found);
			expect({ name, refusal, ...found }).toMatchObject({
				name,
				refusal: undefined,
				...Object.fromEntries(wanted),
			});
		}
	});
});
