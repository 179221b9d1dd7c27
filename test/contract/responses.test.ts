import { HOLDER, INSTANT_TRANSFER, VOUCHER } from '../eft/samples';
import { APPLICATION } from '../loans/samples';
import { REDEMPTION } from '../rewards/samples';
import { describeWithShared, readExample } from '../support/shared';
import { locator, useFixture } from '../support/fixture';
import { AIRTIME, APPLICANT, TRANSFER, WALLET } from '../wallet/samples';
import { examplesToUse, summaryBodyWith } from './examples';
import { stepsOf } from './steps';

const fixture = useFixture({ autoApproveWallet: true });

/** Runs while the bank gives a published answer, and returns what came of it. */
type Action = () => Promise<unknown>;
type Case = [source: string, call: string, action: Action, expected: object];

function item(node: string, name: string, fields = {}, product?: 'rewards' | 'customers'): Action {
	return async () => {
		if (product) fixture.signIn(product);
		return await stepsOf(fixture, `nedbank${node}`).one(name, fields);
	};
}

function refusal(name: string): Action {
	return async () => {
		const { items } = await stepsOf(fixture, 'nedbankEft').run(name, VOUCHER, {
			onError: 'continueRegularOutput',
		});
		return items[0];
	};
}

/** The practice bank did not issue the example's ID or token, so what counts is that we pass it on. */
function headersSentTo(path: string): Action {
	return async () => {
		await stepsOf(fixture, 'nedbankWallet').run('wallet.get', WALLET);
		return fixture.bank.requests.find((request) => request.path.endsWith(path)).headers;
	};
}

const redeem: Action = async () => {
	const trigger = await fixture.listen();
	const link = await stepsOf(fixture, 'nedbankRewards').one('redemption.createLink', REDEMPTION);
	await fixture.approve(link.approvalUrl);
	return trigger.events[0];
};

const APPROVE = '/customer/approve';
const GET_WALLET = 'GET /nb-wallet/wallets/{walletId}';

const EXAMPLES: Case[] = [
	[
		'business-transactions/statements.response.partial.json',
		'GET /statements',
		item('Accounts', 'statement.getAll', { authentication: 'business', accountId: locator('3') }),
		{
			statementId: '10',
			accountId: '0000000003',
			from: '2025-08-29',
			openingBalance: 6_480_469.83,
			closingBalance: 6_556_906.55,
		},
	],
	[
		'cashout/error-account-mismatch.response.json',
		'POST /orders',
		refusal('voucher.send'),
		{
			error: expect.stringContaining('TPP account configuration mismatch'),
			details: { outcome: 'notSent', bankCode: 'NB.APIM.Field.Invalid' },
		},
	],
	[
		'cashout/error-not-found.response.json',
		'GET /orders',
		refusal('voucher.get'),
		{ error: expect.stringContaining('Order not found'), details: { reason: 'notFound' } },
	],
	[
		'cashout/order-by-reference.response.partial.json',
		'GET /orders',
		item('Eft', 'voucher.get', VOUCHER),
		{
			paid: false,
			status: 'REDEEMABLE',
			amount: 10,
			currency: 'ZAR',
			voucherCode: '0000000001',
			orderId: 'e8c392ac-5a2a-422b-94dc-03e8c283271d',
			redeemedAt: null,
		},
	],
	[
		'cashout/voucher-details.response.partial.json',
		'POST /vouchers',
		item('Eft', 'voucher.getByCode', { ...VOUCHER, voucherCode: '2' }),
		{ paid: false, status: 'REDEEMABLE', amount: 50, voucherCode: '0000000002', refundedAt: null },
	],
	[
		'customers/customer-get.response.partial.json',
		'GET /customers',
		item('Accounts', 'customer.get', {}, 'customers'),
		{
			fullName: 'MR JOHN DOE',
			birthDate: '1960-01-01',
			phone: '(000)0000000',
			address: '1 FAKE ROAD, PIETERMARITZBURG, 00000, SOUTH AFRICA',
		},
	],
	[
		'customers/request-create.response.json',
		'POST /customer-requests',
		item('Accounts', 'consent.create', {}, 'customers'),
		{ consentId: '95fce529-13e8-4fe8-9583-76829c5e942b', status: 'AwaitingAuthentication' },
	],
	[
		'personal-loans/portal-register.response.partial.json',
		'POST /register',
		item('Loans', 'application.create', APPLICATION),
		{
			applicationId: '0052426307384583',
			approvalUrl: expect.stringContaining('/static/?PortalId='),
		},
	],
	[
		'personal-loans/portal-status.response.json',
		'GET /applications',
		item('Loans', 'application.get', { applicationId: '1' }),
		{
			status: 'COMPLETED',
			loanStatus: 'ACCEPTED',
			amount: 1999,
			merchantAmount: 0,
			customerAmount: 1999,
			grantedAt: '2022-07-21T09:11:29+02:00',
		},
	],
	[
		'rewards/info-intent.response.json',
		'POST /subscriptions',
		item('Rewards', 'consent.create', {}, 'rewards'),
		{ consentId: '7cc68ffb-46f3-4b83-9b6f-98eb19cfb304', expiresAt: '2029-05-02T02:00:00+02:00' },
	],
	[
		'rewards/redeem.response.json',
		'POST /reward-redemption',
		redeem,
		{ paid: true, redemptionId: '134683993', pointsLeft: 20_502_418_567 },
	],
	[
		'rewards/redemption-intent.response.partial.json',
		'POST /subscriptions',
		item('Rewards', 'redemption.createLink', REDEMPTION),
		{
			paid: false,
			status: 'AwaitingAuthorisation',
			approvalUrl: expect.stringContaining('intentid=09016d12-3d05-4416-96e1-4bf9c334818c'),
		},
	],
	[
		'vas/prepaid-purchase.response.json',
		'POST /purchase',
		item('Wallet', 'prepaid.buyAirtime', AIRTIME),
		{ paid: true, status: 'SUCCESS', orderId: 'c0289d54-6c3f-4099-0aa9-08d92bbb4a11' },
	],
	[
		'verification/status-get.response.json',
		'GET /verify/account',
		item('Eft', 'account.verify', HOLDER),
		{
			verified: true,
			accountExists: true,
			accountOpen: true,
			idNumberMatches: true,
			nameMatches: true,
			initialsMatch: false,
			acceptsPayments: true,
			acceptsDebits: true,
			accountDormant: false,
			openThreeMonths: true,
			accountTypeMatches: true,
			emailMatches: false,
			mobileNumberMatches: false,
			completeMatch: null,
			verifiedAt: '2025-07-31T08:05:06+02:00',
		},
	],
	[
		'wallet/approve-start.response.json',
		`POST ${APPROVE}`,
		item('Wallet', 'wallet.get', { ...WALLET, approval: 'request' }),
		{
			status: 'AwaitingApproval',
			approvalUrl: expect.stringMatching(/wallet\?callbackid=9836979c-[\w-]+$/),
		},
	],
	[
		'wallet/approve-token.response.json',
		`GET ${APPROVE}`,
		headersSentTo('/wallets/55'),
		{ authorization: 'Bearer FAKE-WALLET-HEAVY-TOKEN' },
	],
	[
		'wallet/callback-result.response.json',
		'GET /callbacks',
		item('Wallet', 'wallet.create', APPLICANT),
		{ walletId: '55', accountNumber: '0000000000000055', status: 'Restricted', amount: null },
	],
	[
		'wallet/intent.response.partial.json',
		'POST /subscriptions',
		headersSentTo(APPROVE),
		{ 'x-nb-subscription-id': '50b25bc1-0101-476f-8ded-adf6cbb2652d' },
	],
	[
		'wallet/p2p.response.json',
		'POST /p2p-transfers',
		item('Wallet', 'payment.transfer', TRANSFER),
		{ paid: true, transactionId: '445896' },
	],
	[
		'wallet/pin-change.response.json',
		'POST /pin-changes',
		item('Wallet', 'wallet.changePin', { ...WALLET, idNumber: '0001010000089' }),
		{
			status: 'Pending',
			callbackId: '18cd758b-4817-47d9-aaf9-25b038dc7940',
			approvalUrl: expect.stringContaining('wallet-pin-change'),
		},
	],
	[
		'wallet/wallet-get.response.json',
		GET_WALLET,
		item('Wallet', 'wallet.get', WALLET),
		{
			walletId: '55',
			amount: 0,
			currentBalance: 0,
			reserved: 0,
			currency: 'ZAR',
			status: 'Restricted',
		},
	],
];

/** Each body is found by keys that it alone has. */
const SUMMARY: Case[] = [
	[
		'CreatedDate',
		'POST /instant-eft',
		item('Eft', 'transfer.create', INSTANT_TRANSFER),
		{ paid: false, status: 'Processing', paymentId: 'EFT-20240115-00001', outcome: 'sent' },
	],
	[
		'lastTransactionDate',
		GET_WALLET,
		item('Wallet', 'wallet.get', WALLET),
		{ walletId: 'WAL-20240115-001', amount: 2500, currency: 'ZAR', status: 'Active' },
	],
	[
		'fromWalletId',
		'POST /p2p-transfers',
		item('Wallet', 'payment.transfer', TRANSFER),
		{ paid: false, status: 'Pending', amount: 250, transactionId: 'TXN-20240115-001' },
	],
	[
		'walletName createdDate',
		'POST /wallets',
		item('Wallet', 'wallet.create', APPLICANT),
		{ walletId: 'WAL-20240115-001', amount: 0, createdAt: '2024-01-15T12:45:00+02:00' },
	],
	[
		'TotalPoints',
		'GET /balances',
		item('Rewards', 'balance.get', { rewardsAccountId: locator('7') }, 'rewards'),
		{ points: 15_750, programme: 'Greenbacks', rewardsAccountId: '7' },
	],
	[
		'PersonalLoan',
		'GET /personal-loans',
		item('Loans', 'loan.getAll'),
		{
			loanId: 'LOAN-20240101-001',
			amount: 50_000,
			remainingBalance: 48_500,
			monthlyInstalment: 943.56,
			interestRate: 10.5,
			endDate: '2028-12-31',
		},
	],
	[
		'Bank',
		'GET /banks',
		item('Eft', 'bank.getAll'),
		{ name: 'Nedbank Limited', branchCode: '051001' },
	],
	[
		'Branch',
		'GET /branches',
		item('Eft', 'branch.getAll'),
		{ name: 'Johannesburg Main', branchCode: '051001', postalCode: '2146' },
	],
	[
		'DateOfBirth',
		'GET /customers',
		item('Accounts', 'customer.get', {}, 'customers'),
		{ fullName: 'John Michael Smith', birthDate: '1985-03-15', phone: '+27711234567' },
	],
];

function testAnswers(cases: Case[], bodyOf: (source: string) => unknown) {
	test.each(cases)('%s, as the answer to %s', async (source, call, action, expected) => {
		const [method, path] = call.split(' ');
		fixture.bank.fault({ match: { method, path }, body: bodyOf(source) });
		expect(await action()).toMatchObject(expected);
	});
}

describeWithShared("the bank's response examples", () => {
	test('none is left out', () => {
		expect(EXAMPLES.map(([name]) => name).sort()).toEqual(examplesToUse('response'));
	});
	testAnswers(EXAMPLES, readExample);
});

describeWithShared("the summary's answers", () => testAnswers(SUMMARY, summaryBodyWith));
