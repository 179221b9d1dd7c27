import { NodeHelpers } from 'n8n-workflow';
import { locator, SAMPLE, useFixture } from '../support/fixture';

const fixture = useFixture();
const TRANSACTIONS = { resource: 'transaction', operation: 'getAll' };

async function list(outputFields, typeVersion, more = {}) {
	const accountId = locator(SAMPLE.accounts.current.id);
	const parameters = { ...TRANSACTIONS, accountId, limit: 1, options: { outputFields }, ...more };
	return await fixture.engine.run({ node: 'nedbankAccounts', typeVersion, parameters });
}

test.each([
	['Date, Description, Amount', 1],
	['DATE;description , amount,', 1],
	[['date', 'description', 'amount'], undefined],
	['={{ "Date, Description, Amount" }}', undefined],
])('%j keeps those fields, with their values', async (names, version) => {
	expect((await list(names, version)).items).toEqual([
		{ date: expect.any(String), description: expect.any(String), amount: expect.any(Number) },
	]);
});

test.each([1, undefined])(
	'an unknown name is refused, with the known ones (%s)',
	async (version) => {
		const { error } = await list('={{ "date, Amout" }}', version);
		expect(error.message).toContain(`'Output Fields' names "Amout"`);
		expect(error.description).toMatch(/Choose from: .*amount/);
	},
);

test("a saved node is only warned of a field that the bank's own record lacks", async () => {
	const { items, hints } = await list('Amount, Balance2', 1, { simplify: false });
	expect(items).toEqual([{ Amount: expect.anything(), Balance2: null }]);
	expect(hints).toMatchObject([{ message: expect.stringContaining('"Balance2"') }]);
});

test('the newest version offers a list', () => {
	const description = fixture.engine.descriptions.nodes.nedbankAccounts;
	const node = { typeVersion: [description.version].flat().at(-1) };
	const isShown = (field) => NodeHelpers.displayParameter(TRANSACTIONS, field, node, description);
	const offered = description.properties
		.filter(({ name, displayOptions }) => name === 'options' && displayOptions)
		.filter(
			({ displayOptions: { show } }) =>
				`${show.resource}.${show.operation}` === 'transaction.getAll',
		)
		.flatMap(({ options }) => options.filter((one) => one.name === 'outputFields' && isShown(one)));
	expect(offered).toMatchObject([{ type: 'multiOptions' }]);
	expect(offered[0].options).toContainEqual({ name: 'amount', value: 'amount' });
});
