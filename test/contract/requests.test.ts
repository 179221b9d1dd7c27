import { readFileSync } from 'node:fs';
import { startFixture, type Fixture } from '../../testkit/fixture';
import { describeWithShared, readExample, sharedPath } from '../support/shared';
import { examplesToUse, summaryBodyWith } from './examples';
import { tour } from './tour';

let fixture: Fixture;
beforeAll(async () => {
	fixture = await startFixture({ autoApproveWallet: true });
	await tour(fixture);
});
afterAll(async () => await fixture.close());

const accepted = () => fixture.bank.requests.filter(({ status }) => status >= 200 && status < 300);
const calls = () => accepted().map(({ method, route }) => `${method} ${route}`);

test('the practice bank accepted every request of the tour', () => {
	// Before a voucher is sent, it is looked for under the other node version's order reference.
	expect(fixture.bank.requests.filter((request) => !accepted().includes(request))).toMatchObject([
		{ route: '/cashout/v1/orders/references/{OrderCreateReference}', status: 404 },
	]);
});

test.each([
	'POST /v1/instant-eft/transfer',
	'POST /cashout/v1/orders',
	'GET /cashout/v1/orders/references/{OrderCreateReference}',
	'POST /cashout/v1/orders/history',
	'POST /cashout/v1/vouchers/{VoucherCode}',
	'POST /cashout/v1/vouchers/{VoucherCode}/refunds',
	'GET /cashout/v1/accounts/balances',
	'POST /bank-verification/v1/verify/account',
	'GET /bank-verification/v1/verify/account/{InstructionIdentification}',
	'GET /v1/banks',
	'GET /branches',
	'POST /open-banking/v1/subscriptions',
	'POST /nb-wallet/wallets/{walletId}/identity/customer/approve',
	'GET /nb-wallet/wallets/{walletId}/identity/customer/approve',
	'POST /nb-wallet/wallets/{walletId}/reservations',
	'GET /nb-wallet/wallets/{walletId}/reservations',
	'GET /nb-vas/catalogue',
	'POST /nb-vas/prepaid/purchase',
	'POST /nb-vas/vouchers/purchase',
	'POST /open-banking/customer-requests',
	'GET /open-banking/customers',
	'GET /account-enquiries/v1/balances',
	'GET /account-enquiries/v1/accounts/{AccountId}',
	'GET /account-enquiries/v1/accounts/{AccountId}/balances',
	'GET /account-enquiries/v1/accounts/{AccountId}/transactions',
	'GET /account-enquiries/v1/accounts/{AccountId}/statements',
	'POST /lending-personal/v1/applications/register',
	'GET /lending-personal/v1/applications/{ApplicationId}',
	'GET /v1/personal-loans',
])('an operation made %s', (call) => expect(calls()).toContain(call));

test('business transactions were read on by a continuation value', () => {
	expect(accepted().filter(({ query }) => query.continuationValue)).toHaveLength(1);
});

describeWithShared("the bank's references", () => {
	test.each([
		['wallet-2.3.0.txt', '/nb-wallet', 23],
		['rewards-1.0.6.txt', '/open-banking', 4],
	])('an operation used every path in %s', (file, prefix, count) => {
		const paths = readFileSync(sharedPath('bank/reference', file), 'utf8').match(/^\/[\w{}/-]+$/gm);
		const used = accepted().map(({ route }) => route);
		expect(paths).toHaveLength(count);
		expect(paths.filter((path) => !used.includes(prefix + path))).toEqual([]);
	});
});

/** Keys, their letter case and the types of their values. */
function shapeOf(value: unknown): unknown {
	if (Array.isArray(value)) return value.map(shapeOf);
	if (value === null || typeof value !== 'object') return value === null ? null : typeof value;
	return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, shapeOf(inner)]));
}

function bodiesSent(pathEnd: string, mark = /./) {
	const sent = accepted().filter(({ route, body }) => route.endsWith(pathEnd) && mark.test(body));
	expect(sent).not.toEqual([]);
	return sent.map(({ body }) => JSON.parse(body));
}

/** Each example, the end of its route, and what tells it from others on that route. */
const REQUESTS: Array<[string, string, RegExp?]> = [
	['cashout/order-create', '/orders'],
	['cashout/order-history', '/orders/history'],
	['cashout/voucher-details', '/vouchers/{VoucherCode}'],
	['cashout/voucher-refund', '/refunds'],
	['customers/request-create', '/customer-requests'],
	['personal-loans/portal-register', '/applications/register'],
	['rewards/info-intent', '/subscriptions', /"ReadBalances"/],
	['rewards/redeem', '/reward-redemption'],
	['rewards/redemption-intent', '/subscriptions', /"Redemptions"/],
	['vas/prepaid-purchase', '/prepaid/purchase'],
	['vas/voucher-purchase', '/vouchers/purchase'],
	['wallet/approve-start', '/customer/approve'],
	['wallet/intent-atm', '/subscriptions', /"DoATM"/],
	['wallet/intent-balance', '/subscriptions', /"ReadBalance"/],
	['wallet/intent-eft', '/subscriptions', /"DoEFT".*"Amount"/],
	['wallet/intent-p2p-mobile', '/subscriptions', /"DoPeer2Peer".*"27\d{9}"/],
	['wallet/intent-p2p-wallet', '/subscriptions', /"DoPeer2Peer".*"66"/],
	['wallet/p2p-mobile', '/p2p-transfers', /"Msisdn"/],
	['wallet/p2p-wallet', '/p2p-transfers', /"66"/],
	['wallet/pin-change', '/pin-changes'],
	['wallet/wallet-create', '/wallets'],
];

describeWithShared("the bank's request examples", () => {
	test('none is left out', () => {
		expect(REQUESTS.map(([name]) => `${name}.request.json`).sort()).toEqual(
			examplesToUse('request'),
		);
	});

	for (const [name, pathEnd, mark] of REQUESTS) {
		test(`${name} is matched in keys, letter case and types`, () => {
			const example = shapeOf(readExample(`${name}.request.json`));
			for (const body of bodiesSent(pathEnd, mark)) expect(shapeOf(body)).toEqual(example);
		});
	}

	test("an instant transfer matches the summary's", () => {
		expect(shapeOf(bodiesSent('/instant-eft/transfer')[0])).toEqual(
			shapeOf(summaryBodyWith('ChannelIndicator')),
		);
	});
});
