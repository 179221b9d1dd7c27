import { requestsTo, stepsOf } from '../contract/steps';
import { useFixture } from '../support/fixture';
import { INSTANT_TRANSFER } from './samples';

const fixture = useFixture();
const { all, one, refused } = stepsOf(fixture, 'nedbankEft');

describe('instant transfers', () => {
	test('a row as a spreadsheet gives it is booked exactly, and is not called paid while processing', async () => {
		const sent = await one('transfer.create', INSTANT_TRANSFER);
		expect(sent).toMatchObject({
			paid: false,
			status: 'Processing',
			outcome: 'sent',
			amount: 1250.5,
			payeeName: "Zoë O'Brien & Seun",
		});
		expect(fixture.bank.ledger).toMatchObject([
			{
				id: sent.paymentId,
				amount: 125_050,
				from: '1009000675',
				to: '0012345678',
				toBranchCode: '051001',
				reference: 'INV-1',
			},
		]);
	});

	test('without funds nothing is sent, and the same reference works once there are', async () => {
		fixture.bank.setBalance('1009000675', 0);
		const error = await refused('transfer.create', INSTANT_TRANSFER);
		expect([error.message, error.context.outcome]).toEqual([
			expect.stringContaining('Insufficient funds'),
			'notSent',
		]);
		fixture.bank.setBalance('1009000675', 125_050);
		expect(await one('transfer.create', INSTANT_TRANSFER)).toMatchObject({ repeat: false });
		expect(fixture.bank.balanceOf('1009000675')).toBe(0);
	});

	test('a reference too long for a statement needs a Statement Reference', async () => {
		const long = { ...INSTANT_TRANSFER, uniqueReference: 'R'.repeat(36) };
		expect((await refused('transfer.create', long)).description).toContain("'Statement Reference'");
		await one('transfer.create', { ...long, options: { statementReference: 'Feed' } });
		expect(fixture.bank.ledger).toMatchObject([{ reference: 'Feed' }]);
	});
});

test("the editor marks exactly the operations that the bank's pages do not confirm", () => {
	const marked = ['nedbankEft', 'nedbankLoans'].flatMap((node) =>
		fixture.engine.descriptions.nodes[node].properties
			.filter(
				({ type, displayName }) => type === 'notice' && displayName.includes('do not confirm'),
			)
			.map(({ displayOptions: { show } }) => `${show.resource}.${show.operation}`),
	);
	expect(marked).toEqual(['transfer.create', 'bank.getAll', 'loan.getAll']);
});

describe('open data', () => {
	test('banks come with branch codes as text', async () => {
		expect(await all('bank.getAll')).toContainEqual(
			expect.objectContaining({ name: 'Standard Bank', branchCode: '051001' }),
		);
	});

	test('branches are read over every page, or only as far as the limit', async () => {
		expect(await all('branch.getAll', { limit: 10 })).toHaveLength(10);
		expect(requestsTo(fixture, '/branches')).toHaveLength(1);
		const branches = await all('branch.getAll', { returnAll: true });
		expect(branches.map(({ branchCode }) => Number(branchCode))).toEqual(
			Array.from({ length: 12 }, (_none, at) => 100_001 + at),
		);
	});

	test.each(['nedbankEft', 'nedbankWallet'])(
		'the bank picker of %s needs no call to the bank',
		async (node) => {
			const { results } = await fixture.engine.search({
				node,
				method: 'searchBanks',
				filter: 'standard',
			});
			expect(results).toEqual([{ name: 'Standard Bank (051001)', value: '051001' }]);
			expect(fixture.bank.requests).toEqual([]);
		},
	);
});
