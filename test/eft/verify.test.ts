import { requestsTo, stepsOf } from '../contract/steps';
import { locator, useFixture } from '../support/fixture';
import { HOLDER } from './samples';

const fixture = useFixture();
const { run, one, refused } = stepsOf(fixture, 'nedbankEft');

const COMPANY = {
	branchCode: locator('Nedbank'),
	accountNumber: '1000000007',
	lastName: 'Sample Supplies (Pty) Ltd',
	idNumber: '2015/123456/07',
};
const ALL_WELL = {
	AccountExists: 'Y',
	AccountActive: 'Y',
	IdentificationNumberMatched: 'Y',
	LastNameMatched: 'Y',
	CanCreditAccount: 'Y',
};

function answerStatus(Data, times = 1) {
	fixture.bank.fault({ match: { method: 'GET', path: '/verify' }, body: { Data }, times });
}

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
		answerStatus({ Outcome: 'fine' });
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
			requestsTo(fixture, '/verify', 'POST').map(({ body }) => JSON.parse(body).Data.BankName),
		).toEqual(['OTHER', 'STANDARD BANK']);
	});

	test('a payee who fails is told why', async () => {
		expect((await one('account.verify', HOLDER)).reason).toBeNull();
		expect((await one('account.verify', { ...CLOSED, lastName: 'Other' })).reason).toBe(
			'The account is closed. The name does not match. The account takes no payments.',
		);
	});

	test('the ID is a GUID with its dashes, and the mobile number starts with 27', async () => {
		await one('account.verify', { ...HOLDER, options: { mobileNumber: '082 123 4567' } });
		const [started, asked] = requestsTo(fixture, '/verify');
		const { InstructionIdentification: id, AccountHolder } = JSON.parse(started.body).Data;
		expect(id).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
		expect(AccountHolder.CellNumber).toBe('27821234567');
		expect(asked.path.endsWith(`/${id}`)).toBe(true);
		expect(asked.headers).not.toHaveProperty('x-idempotency-key');
	});

	test('the status is asked for until it is completed', async () => {
		answerStatus({ VerificationStatus: 'PENDING' });
		expect(await one('account.verify', HOLDER)).toMatchObject({ verified: true });
		expect(requestsTo(fixture, '/verify', 'GET')).toHaveLength(2);
	});

	test('a check that outlasts the time limit verifies nothing, and warns', async () => {
		answerStatus({ VerificationStatus: 'PENDING', VerificationResult: ALL_WELL }, Infinity);
		const options = { waitSeconds: 1 };
		const { items, hints } = await run('account.verify', { ...HOLDER, options });
		expect(items).toMatchObject([{ verified: false, status: 'PENDING' }]);
		expect(hints).toMatchObject([{ message: expect.stringContaining('had not finished') }]);
	});

	test.each([
		['a missing key', { AccountActive: undefined }, 'lacks AccountActive'],
		['a check that the bank could not make', { LastNameMatched: 'U' }, 'could not tell'],
	])('%s verifies nothing, and warns', async (_name, changes, words) => {
		const VerificationResult = { ...ALL_WELL, ...changes };
		answerStatus({ VerificationStatus: 'COMPLETED', VerificationResult });
		const { items, hints } = await run('account.verify', HOLDER);
		expect(items).toMatchObject([{ verified: false }]);
		expect(hints.map(({ message }) => message).join()).toContain(words);
	});

	test("a company needs the bank's code, which leaves people in the same list alone", async () => {
		const error = await refused('account.verify', COMPANY);
		expect(error.description).toContain('has not published');
		for (const options of [{ companyIdType: 'ANY' }, { identityType: 'ANY' }])
			expect(await one('account.verify', { ...COMPANY, options })).toMatchObject({
				verified: true,
			});
		await one('account.verify', { ...HOLDER, options: { companyIdType: 'ANY' } });
		expect(
			requestsTo(fixture, '/verify', 'POST').map(({ body }) => JSON.parse(body).Data.AccountHolder),
		).toMatchObject([
			{ IdentityNumber: '2015/123456/07', IdentityType: 'ANY' },
			{ IdentityNumber: '2015/123456/07', IdentityType: 'ANY' },
			{ IdentityNumber: '9912319999188', IdentityType: 'RSAIDENTITY' },
		]);
	});
});
