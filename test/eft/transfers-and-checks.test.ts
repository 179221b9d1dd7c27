import { requestsTo, stepsOf } from '../contract/steps';
import { locator, useFixture } from '../support/fixture';
import { HOLDER, INSTANT_TRANSFER } from './samples';

const fixture = useFixture();
const { run, all, one, refused } = stepsOf(fixture, 'nedbankEft');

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

describe('verifying an account', () => {
	const CLOSED = {
		branchCode: locator('Absa'),
		accountNumber: '4000000009',
		lastName: 'Voorbeeld',
		idNumber: '8001015009087',
	};

	test.each([
		['the right holder', {}, { verified: true, nameMatches: true, initialsMatch: null }],
		['another surname', { lastName: 'Other' }, { verified: false, nameMatches: false }],
		[
			'another ID number',
			{ idNumber: '0001010000089' },
			{ verified: false, idNumberMatches: false },
		],
		['other initials', { options: { initials: 'X' } }, { verified: false, initialsMatch: false }],
		[
			'an unknown account',
			{ accountNumber: '10099999999' },
			{ verified: false, accountExists: false, nameMatches: null },
		],
		['a closed account', CLOSED, { verified: false, accountOpen: false, nameMatches: true }],
	])('%s', async (_name, fields, expected) => {
		expect(await one('account.verify', { ...HOLDER, ...fields })).toMatchObject(expected);
	});

	test('an answer in an unknown shape verifies nothing, and says how to see it', async () => {
		fixture.bank.fault({ body: { Data: { Outcome: 'fine' } } });
		const { items, hints } = await run('account.verify', HOLDER);
		expect(items).toMatchObject([{ verified: false, accountExists: null }]);
		expect(hints).toMatchObject([{ message: expect.stringContaining("Turn 'Simplify' off") }]);
	});

	test("a branch's own code needs the bank's name", async () => {
		const branch = { ...HOLDER, branchCode: locator('123456') };
		expect((await refused('account.verify', branch)).message).toContain("'Bank Name' is needed");
		await one('account.verify', { ...branch, options: { bankName: 'OTHER' } });
		await one('account.verify', HOLDER);
		expect(
			requestsTo(fixture, '/verify').map(({ body }) => JSON.parse(body).Data.BankName),
		).toEqual(['OTHER', 'STANDARD BANK']);
	});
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
