import { describeWithShared, readExample } from '../support/shared';
import { summaryBodies } from '../support/summary';
import { SAMPLE, useFixture } from '../support/fixture';
import { BUSINESS, PERSONAL, read, requestsTo, TOKEN_PATH } from './support';

const fixture = useFixture();

async function answered(body: unknown, call: string, parameters = {}) {
	fixture.bank.fault({ match: { path: /^(?!\/nboauth)/ }, body });
	const { items, error } = await read(fixture, call, parameters);
	expect(error).toBeUndefined();
	return items;
}

describe.each([
	{ ...PERSONAL, accounts: Object.values(SAMPLE.accounts) },
	{ ...BUSINESS, accounts: Object.values(SAMPLE.businessAccounts) },
])('with $authentication', ({ accounts, ...access }) => {
	test('accounts are listed, limited and fetched', async () => {
		const expected = accounts.map(({ id, name, number }) => ({
			accountId: id,
			name,
			accountNumber: number,
			branchCode: SAMPLE.branchCode,
		}));
		expect((await read(fixture, 'account.getAll', access)).items).toMatchObject(expected);
		expect((await read(fixture, 'account.getAll', { ...access, limit: 1 })).items).toHaveLength(1);
		expect((await read(fixture, 'account.get', access)).items).toMatchObject([expected[0]]);
	});

	test('each account has one balance, negative when overdrawn', async () => {
		expect((await read(fixture, 'balance.getAll', access)).items).toMatchObject(
			accounts.map(({ name, balance }) => ({
				name,
				amount: balance / 100,
				type: 'InterimAvailable',
			})),
		);
	});

	test('the picker finds an account by its number', async () => {
		const { id, name, number } = accounts[1];
		const { results } = await fixture.engine.search({
			node: 'nedbankAccounts',
			method: 'searchAccounts',
			parameters: { authentication: access.authentication },
			filter: number,
		});
		expect(results).toEqual([{ name: `${name} (${number})`, value: id }]);
	});

	test('money out is negative, with or without a minus sign from the bank', async () => {
		fixture.bank.setTransactions(access.id, [
			{ amount: -1999 },
			{ amount: -1, Amount: { Amount: '-19.99' } },
		]);
		const { items } = await read(fixture, 'transaction.getAll', access);
		expect(items.map(({ amount }) => amount)).toEqual([-19.99, -19.99]);
	});
});

test('All Balance Types gives each kind', async () => {
	const { items } = await read(fixture, 'balance.get', {
		...BUSINESS,
		options: { allTypes: true },
	});
	expect(items.map(({ type }) => type)).toEqual(['CurrentBalance', 'InterimAvailable']);
});

test('statements need the business app', async () => {
	expect((await read(fixture, 'statement.getAll')).error.description).toMatch(
		/Nedbank API credential/,
	);
	expect((await read(fixture, 'statement.getAll', BUSINESS)).items).toHaveLength(3);
});

test('a list with its key missing, or a 204, is empty', async () => {
	for (const fault of [
		{ body: { Data: {} } },
		{ body: { Meta: { TotalPages: 0 } } },
		{ status: 204 },
	]) {
		fixture.bank.fault(fault);
		expect(await read(fixture, 'transaction.getAll')).toMatchObject({
			items: [],
			error: undefined,
		});
	}
});

test('a transaction with no readable date is kept, with a warning', async () => {
	fixture.bank.setTransactions(PERSONAL.id, [{ BookingDateTime: 'Invalid date' }]);
	const { items, hints } = await read(fixture, 'transaction.getAll', { period: 'last7Days' });
	expect(items).toMatchObject([{ date: null, amount: 100 }]);
	expect(hints[0].message).toMatch(/no readable date/);
});

describeWithShared("the bank's examples", () => {
	const example = (name: string) => readExample<Record<string, never>>(`${name}.json`);
	/** Keys and types, without the values. */
	const shapeOf = (value: unknown) => {
		if (Array.isArray(value)) return [...new Set(value.map(shapeOf))];
		if (typeof value !== 'object') return typeof value;
		return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, shapeOf(inner)]));
	};

	test.each([
		['accounts', 'accounts/consent-create.request', true],
		['customers', 'customers/request-create.request', true],
		['rewards', 'auth/subscription-create.request', false],
	] as const)('our consent for %s matches %s', async (product, name, samePermissions) => {
		fixture.signIn(product);
		await read(fixture, 'consent.create');
		const { body, status } = fixture.bank.requests.at(-1);
		const [added, theirs] = [JSON.parse(body), example(name)];
		expect([status, shapeOf(added)]).toEqual([201, shapeOf(theirs)]);
		if (samePermissions) expect(added.Data.Permissions).toEqual(theirs.Data['Permissions']);
	});

	test.each([
		[
			'accounts',
			'accounts/consent-create.response.partial',
			'create',
			'ConsentId',
			'2023-10-27T08:35:54',
		],
		[
			'accounts',
			'accounts/consent-get.response.partial',
			'get',
			'ConsentId',
			'2023-10-27T08:35:54',
		],
		[
			'customers',
			'customers/request-create.response',
			'create',
			'CustomerRequestId',
			'2018-08-30T10:03:39',
		],
		[
			'rewards',
			'auth/subscription-create.response',
			'create',
			'subscription_id',
			'2021-04-22T08:30:05',
		],
	] as const)('the consent for %s in %s', async (product, name, operation, key, created) => {
		fixture.signIn(product);
		const body = example(name);
		expect(await answered(body, `consent.${operation}`)).toMatchObject([
			{ consentId: body.Data[key], status: body.Data['Status'], createdAt: `${created}+02:00` },
		]);
	});

	test.each([
		['light-token', 'consent.create'],
		['light-token-accounts', 'consent.create'],
		['heavy-token', 'balance.get'],
		['refresh-token', 'balance.get'],
	])('the token in %s is the one sent next', async (name, call) => {
		const body = example(`auth/${name}.response`);
		fixture.bank.expireTokens();
		fixture.bank.fault({ match: { path: TOKEN_PATH }, body });
		fixture.bank.setFaultPolicy(({ headers }) =>
			headers.authorization === `Bearer ${body.access_token}`
				? { body: { Data: { ConsentId: 'C1', Balance: { Amount: { Amount: 1 } } } } }
				: undefined,
		);
		expect((await read(fixture, call)).items).toHaveLength(1);
		expect(requestsTo(fixture, TOKEN_PATH)).toHaveLength(1);
	});

	test('the account list', async () => {
		const body = example('accounts/accounts-list.response.partial');
		const [account] = body.Data['Account'];
		expect(await answered(body, 'account.getAll')).toEqual([
			{
				accountId: account.AccountId,
				name: account.Nickname,
				holder: account.Account[0].Name,
				accountNumber: '0000000001',
				branchCode: '198765',
				type: 'Personal',
				subtype: 'CurrentAccount',
				currency: 'ZAR',
				status: 'Enabled',
			},
		]);
	});

	test('the balance', async () => {
		expect(await answered(example('accounts/balances.response'), 'balance.get')).toMatchObject([
			{
				amount: 996.28,
				currency: 'ZAR',
				type: 'InterimAvailable',
				asOf: '2023-10-27T08:40:52+02:00',
			},
		]);
	});

	test('the transactions', async () => {
		const body = example('accounts/transactions.response.partial');
		const [row] = body.Data['Transactions'];
		expect(await answered(body, 'transaction.getAll')).toEqual([
			{
				date: null,
				bookedAt: null,
				amount: 12139.74,
				amountText: 'R12 139.74',
				balance: 19348.31,
				currency: 'ZAR',
				status: 'Booked',
				description: row.TransactionInformation,
				reference: row.TransactionReference,
				transactionId: row.TransactionId,
				accountId: row.AccountId,
			},
		]);
	});

	test('the statements', async () => {
		const body = example('business-transactions/statements.response.partial');
		expect(await answered(body, 'statement.getAll', BUSINESS)).toMatchObject([
			{
				statementId: '10',
				accountId: '0000000003',
				from: '2025-08-29',
				to: null,
				openingBalance: 6480469.83,
				closingBalance: 6556906.55,
				currency: 'ZAR',
			},
		]);
	});

	test('the customer', async () => {
		fixture.signIn('customers');
		const body = example('customers/customer-get.response.partial');
		const { FullName, Email, Contact, Address } = body.Data[0];
		const [{ Line, City, PostalCode, Country }] = Address;
		expect(await answered(body, 'customer.get')).toMatchObject([
			{
				fullName: FullName,
				email: Email,
				phone: Contact[0]['Value'],
				birthDate: '1960-01-01',
				address: [Line[0], City, PostalCode, Country].join(', '),
			},
		]);
	});
});

describeWithShared("the summary's shapes", () => {
	const bodies = summaryBodies();
	const holding = (key: string) => bodies.find((body) => (body['Data'] ?? body)[key]);

	test('the account', async () => {
		const [{ AccountId, Name, Type, Subtype }] = holding('Account')['Data'].Account;
		expect(await answered(holding('Account'), 'account.getAll')).toMatchObject([
			{
				accountId: AccountId,
				name: Name,
				type: Type,
				subtype: Subtype,
				branchCode: '404001',
				accountNumber: '40898283',
			},
		]);
	});

	test('the balance', async () => {
		expect(await answered(holding('Balance'), 'balance.get')).toMatchObject([
			{ accountId: PERSONAL.id, amount: 1230, currency: 'ZAR', asOf: null },
		]);
	});

	test('the transaction', async () => {
		const [row] = holding('Transaction')['Data'].Transaction;
		expect(await answered(holding('Transaction'), 'transaction.getAll')).toMatchObject([
			{
				transactionId: row.TransactionId,
				amount: 150.5,
				bookedAt: '2024-01-15T12:30:00+02:00',
				description: row.TransactionInformation,
				reference: row.SupplementaryData.Reference,
			},
		]);
	});

	test('the customer', async () => {
		fixture.signIn('customers');
		const body = holding('DateOfBirth') as Record<string, never>;
		expect(await answered(body, 'customer.get')).toMatchObject([
			{
				fullName: `${body.FirstName} ${body.MiddleName} ${body.LastName}`,
				phone: body.MobileNumber,
				birthDate: body.DateOfBirth,
				address: Object.values(body.ResidentialAddress).join(', '),
			},
		]);
	});
});
