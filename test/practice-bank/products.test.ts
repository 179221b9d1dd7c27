import { randomUUID } from 'node:crypto';
import { SAMPLE } from '../../practice-bank';
import { open, rand, REDIRECT } from './caller';

const { current } = SAMPLE.accounts;
const { operating } = SAMPLE.businessAccounts;

test('transactions take whole South African days and keep every digit of an ID', async () => {
	const { bank, app } = await open();
	const times = [
		'2025-02-28T21:59:59Z',
		'2025-02-28T22:00:00Z',
		'2025-03-01T21:59:59.999Z',
		'2025-03-01T22:00:00Z',
	];
	bank.setTransactions(
		current.id,
		times.map((bookedAt, index) => ({ bookedAt, id: 9007199254740993120n + BigInt(index) })),
	);
	const token = bank.connect('accounts').oauthTokenData.access_token;
	const list = async (day) =>
		await app.call(
			`GET /open-banking/v3.1/aisp/accounts/${current.id}/transactions?fromBookingDateTime=${day}&toBookingDateTime=${day}`,
			token,
		);
	expect((await list('2025-03-01')).text.match(/\d{19}(?=,)/g)).toEqual([
		'9007199254740993122',
		'9007199254740993121',
	]);
	expect((await list(times[0])).status).toBe(400);
});

test('continuation values give each row once while new rows arrive', async () => {
	const { bank, app } = await open();
	bank.seedTransactions(operating.id, 201);
	const ids = [];
	let query = '';
	do {
		const { Data, Meta } = (
			await app.call(`GET b2b/account-enquiries/v1/accounts/${operating.id}/transactions${query}`)
		).body;
		ids.push(...Data.Transaction.map(({ TransactionId }) => TransactionId));
		query = Meta.ContinuationValue && `?continuationValue=${Meta.ContinuationValue}`;
		bank.addTransaction(operating.id);
	} while (query);
	expect([ids.length, new Set(ids).size]).toEqual([201, 201]);
});

test('a cash voucher is made once for its reference, is rationed, and is refunded once', async () => {
	const { bank, app } = await open({ cashOutPollLimit: 1 });
	const Risk = { OrderCreateReference: randomUUID(), OrderDateTime: '2026-01-01' };
	const CreditorAccount = { SchemeName: 'recipient', Identification: '0820000066', Name: 'Sipho' };
	const DebtorAccount = { SchemeName: 'account', Identification: operating.number, Name: 'Wages' };
	const post = async (path, details, risk) =>
		await app.call(`POST b2b/cashout/v1/${path}`, null, {
			Data: {
				Initiation: { InstructionIdentification: 'c', CreditorAccount, ...details },
				ExpirationDateTime: '2099-01-01T00:00:00Z',
			},
			Risk: risk,
		});
	const order = async (amount) =>
		await post('orders', { DebtorAccount, InstructedAmount: rand(amount) }, Risk);
	expect((await order('55.00')).status).toBe(400);
	expect((await order('50.00')).body.Data).toEqual((await order('60.00')).body.Data);
	const read = async () =>
		await app.call(`GET b2b/cashout/v1/orders/references/${Risk.OrderCreateReference}`);
	const { Code } = (await read()).body.Data.Transactions.Voucher;
	expect((await read()).body.Code).toBe('NB.APIM.TooManyRequestsError');
	const refund = async () =>
		(
			await post(
				`vouchers/${Code}/refunds`,
				{ InstructedAmount: rand('50.00') },
				{ RequestorId: 'r' },
			)
		).status;
	expect([await refund(), await refund()]).toEqual([201, 400]);
	expect(
		(await post('orders/history?page=1', {}, { VoucherStatus: 'REFUNDED' })).body.Data,
	).toHaveLength(1);
	expect([bank.ledger.length, bank.balanceOf(operating.id)]).toEqual([2, operating.balance]);
});

test('a repeated prepaid purchase books again', async () => {
	const { bank, app } = await open();
	const body = {
		ProductID: SAMPLE.products.airtime.id,
		Amount: 40,
		Quantity: 1,
		Reference: 'r',
		MobileNumber: '0820000066',
	};
	for (let call = 0; call < 2; call++)
		await app.call('POST b2b/nb-vas/prepaid/purchase', null, body, { 'x-idempotency-key': '1' });
	expect(bank.ledger).toHaveLength(2);
});

test('points are redeemed once and reversed once', async () => {
	const { bank, app } = await open();
	const { id, points } = SAMPLE.rewardsAccounts.greenbacks;
	const Initiation = {
		RewardsAccountId: id,
		InstructionIdentification: 'r',
		EndToEndIdentification: 'r',
		InstructedAmount: { Amount: 10, Code: 'APIMP1' },
	};
	const token = await app.heavy(
		await app.subscribe({ Permissions: ['Redemptions'], Initiation }),
		'redemptions',
	);
	const redeem = async () =>
		(await app.call('POST /open-banking/reward-redemption', token, { Data: { Initiation } })).body;
	const { RewardRedemptionId, RewardsAccountBalance } = (await redeem()).Data;
	expect([RewardsAccountBalance, (await redeem()).error.statusCode]).toEqual([
		String(points - 10),
		400,
	]);
	const reverse = async () =>
		(
			await app.call('POST /open-banking/reward-reversal', await app.light(), {
				PurchaseOrderNumber: RewardRedemptionId,
				ReversalReason: 'r',
			})
		).status;
	expect([await reverse(), await reverse(), bank.balanceOf(id)]).toEqual([200, 400, points]);
});

test('verification answers field by field, through the status call', async () => {
	const { app } = await open();
	const [holder] = SAMPLE.holders;
	const path = 'b2b/bank-verification/v1/verify/account';
	const Data = {
		InstructionIdentification: '0b0e4f0c-6a55-4c1e-9d5a-2f6f3c1d7e01',
		BankName: 'NEDBANK',
		AccountNumber: holder.accountNumber,
		SortCode: holder.branchCode,
		AccountType: 'CURRENT',
		AccountHolder: {
			IdentityNumber: holder.identityNumber,
			IdentityType: 'RSAIDENTITY',
			LastName: 'Other',
		},
		ClientUserReference1: 'a',
		ClientUserReference2: 'b',
		BillingCode: 'c',
	};
	const start = async (changes = {}) =>
		await app.call(`POST ${path}`, null, { Data: { ...Data, ...changes } });
	const localMobile = { AccountHolder: { ...Data.AccountHolder, CellNumber: '0820000055' } };
	for (const wrong of [{ InstructionIdentification: 'a'.repeat(32) }, localMobile])
		expect((await start(wrong)).status).toBe(400);
	expect((await start()).body.Data).not.toHaveProperty('VerificationResult');
	const { body } = await app.call(`GET ${path}/${Data.InstructionIdentification}`);
	expect(body.Data).toMatchObject({
		VerificationStatus: 'COMPLETED',
		VerificationResult: {
			AccountActive: 'Y',
			IdentificationNumberMatched: 'Y',
			LastNameMatched: 'N',
			InitialsMatched: 'U',
		},
	});
});

test('a loan is paid out when it is accepted at the portal', async () => {
	const { bank, app } = await open();
	const light = await app.light();
	const CustomerInformation = {
		CustomerIdentifier: { Value: '0001010000089', Type: 'RSAIDENTITY' },
		MobileNumber: '0820000055',
	};
	const Data = {
		RequestedAmount: rand('1999'),
		MerchantName: 'Shop',
		CustomerInformation,
		ReturnURL: REDIRECT,
	};
	const { ApplicationId, LendingPortalUrl } = (
		await app.call('POST /lending-personal/v1/applications/register', light, { Data })
	).body.Data;
	expect(await bank.approve(LendingPortalUrl)).toBe(REDIRECT);
	expect(
		(await app.call(`GET /lending-personal/v1/applications/${ApplicationId}`, light)).body.Data
			.LendingDetails.LoanAmount,
	).toBe(1999);
	expect(bank.balanceOf(current.id)).toBe(current.balance + 199_900);
});

test('every read that needs no ID of its own answers', async () => {
	const { bank, app } = await open();
	const tokens = [
		await app.light(),
		await app.light('payments'),
		...['accounts', 'customers', 'rewards'].map(
			(product) => bank.connect(product).oauthTokenData.access_token,
		),
	];
	const reads = bank.routes.filter((line) =>
		/^GET [^{]*(\{(Rewards)?AccountId\}[^{]*)?$/.test(line),
	);
	expect(reads.length).toBeGreaterThan(20);
	for (const line of reads) {
		const business = /account-enquiries|nb-vas|cashout/.test(line);
		const path = line
			.replace('{AccountId}', business ? operating.id : current.id)
			.replace('{RewardsAccountId}', SAMPLE.rewardsAccounts.membership.id);
		const answers = await Promise.all(
			tokens.map(
				async (token) => await app.call(business ? path.replace(' ', ' b2b') : path, token),
			),
		);
		expect([line, answers.filter(({ status }) => status === 200).length]).toEqual([
			line,
			business ? tokens.length : 1,
		]);
	}
});
