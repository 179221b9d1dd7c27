import { SAMPLE } from '../../practice-bank';
import { open, REDIRECT } from './caller';

const WALLET = '/nb-wallet/wallets/55';
const movement = { Amount: 70, Description: 'Lunch', Channel: 'TPP', Location: 'APIM' };

async function ask(app, permission, intent = {}, knownId?) {
	const Data = { Permissions: [permission], WalletId: '55', ...intent };
	const headers = { 'x-nb-subscription-id': knownId ?? (await app.subscribe(Data)) };
	const path = `${WALLET}/identity/customer/approve`;
	const { AuthUrl, CallbackId } = (
		await app.call(
			`POST ${path}`,
			await app.light(),
			{ Message: 'm', Channel: '412', WalletID: '55' },
			headers,
		)
	).body;
	const poll = async (grant_type = 'urn:ietf:params:oauth:grant-type:jwt-bearer') => {
		const parameters = {
			'callback-id': CallbackId,
			'wallet-id': '55',
			redirect_uri: REDIRECT,
			grant_type,
			scope: 'openid,ias,bcustomers,wallet,onboarding',
		};
		return (
			await app.call(`GET ${path}`, await app.light(), undefined, { ...headers, ...parameters })
		).body;
	};
	return { AuthUrl, CallbackId, poll };
}

async function approved(app, permission, intent?, knownId?) {
	const { AuthUrl, poll } = await ask(app, permission, intent, knownId);
	await app.bank.approve(AuthUrl);
	return (await poll()).access_token;
}

test('a prompt is pending until it is declined or runs out', async () => {
	const { bank, app } = await open();
	const [first, second] = [await ask(app, 'ReadBalance'), await ask(app, 'ReadBalance')];
	expect((await first.poll()).Status).toBe('PENDING');
	expect(await bank.decline(`${first.AuthUrl}&redirect_uri=${REDIRECT}`)).toBe(
		`${REDIRECT}?callbackid=${first.CallbackId}&status=DECLINED`,
	);
	bank.advanceClock(300_000);
	await bank.approve(second.AuthUrl);
	expect([(await first.poll()).Status, (await second.poll()).Status]).toEqual([
		'DECLINED',
		'EXPIRED',
	]);
});

test('an approval pays its own amount once, and a repeat is named as one', async () => {
	const { bank, app } = await open();
	const token = await approved(app, 'DoPeer2Peer', { ToWalletId: '66', Amount: '70' });
	const send = async (changes) =>
		await app.call(`POST ${WALLET}/p2p-transfers`, token, {
			...movement,
			ExternalUniqueId: 'a',
			ToWallet: { WalletId: '66' },
			...changes,
		});
	expect((await send({ Amount: 71 })).status).toBe(400);
	expect((await send({ Amount: '70' })).status).toBe(400);
	expect((await send({})).body).toEqual({ DebitTransactionId: bank.ledger[0].id });
	expect(await send({})).toMatchObject({
		status: 500,
		body: { code: 'DUPLICATE_TRANSACTION', type: 'BUSINESS' },
	});
	expect((await send({ ExternalUniqueId: 'b' })).status).toBe(400);
	expect((await app.call(`GET ${WALLET}`, token)).status).toBe(403);
	expect(bank.balanceOf('66')).toBe(SAMPLE.wallets.other.balance + 7000);
});

test('a balance approval refreshes for 30 days', async () => {
	const { bank, app } = await open({ autoApproveWallet: true });
	const { poll } = await ask(app, 'ReadBalance');
	bank.advanceClock(29 * 86_400_000);
	const { access_token } = await poll('refresh_token');
	expect((await app.call(`GET ${WALLET}`, access_token)).status).toBe(200);
	expect((await app.call(`GET ${WALLET}/reservations`, access_token)).status).toBe(403);
	bank.advanceClock(86_400_000);
	expect((await poll('refresh_token')).code).toBe('SUBSCRIPTION_ENDED');
});

test('each way of spending books once, and a reservation only holds', async () => {
	const { bank, app } = await open();
	const spend = async (path, Amount, body, permission = 'DoEFT', knownId?) =>
		(
			await app.call(
				`POST ${WALLET}/${path}`,
				await approved(app, permission, { Amount }, knownId),
				{
					ExternalUniqueId: path,
					...body,
				},
			)
		).body;
	const { TransactionId } = await spend('efts-out', '1', {
		AccountNumber: '10012345678',
		BranchCode: '051001',
		amount: 1,
	});
	await spend('atm-withdrawals', '20', {}, 'DoATM');
	const QrCode = SAMPLE.qrCode;
	expect((await spend('qrcode-payments', '45.50', { QrCode })).description).toContain('look-up');
	const lookUp = await app.call(`GET ${WALLET}/qrcodes?qrCode=${QrCode}`, await app.light());
	await spend('qrcode-payments', '45.50', { QrCode }, 'DoEFT', lookUp.body.subscription_id);
	await spend('vas-purchases', '85', { ProductId: SAMPLE.products.data.id, Msisdn: '27820000066' });
	await spend('impersonal-transactions', '70', { ...movement, ImpersonalAccountName: 'Fees' });
	await spend(`reversals/${TransactionId}`, undefined, {});
	const { ReservationId } = await spend('reservations', '5', {
		Amount: 5,
		Expires: '2099-01-01T00:00:00Z',
	});
	expect(bank.ledger.map(({ amount }) => amount)).toEqual([100, 2000, 4550, 8500, 7000, 100]);
	const reader = await approved(app, 'ReadBalance');
	expect((await app.call(`GET ${WALLET}`, reader)).body).toMatchObject({
		CurrentBalance: 999_779.5,
		AvailableBalance: 999_774.5,
	});
	await app.call(`DELETE ${WALLET}/reservations/${ReservationId}`, await approved(app, 'DoEFT'));
	expect((await app.call(`GET ${WALLET}/reservations`, reader)).body).toEqual([]);
	await app.call(`POST ${WALLET}/consent-removals`, await app.light());
	await bank.approve(bank.pendingApprovals()[0].url);
	expect((await app.call(`GET ${WALLET}`, reader)).status).toBe(403);
});

test('a wallet exists once its owner agrees', async () => {
	const { bank, app } = await open();
	const light = await app.light();
	const { AuthUrl, CallbackId } = (
		await app.call('POST /nb-wallet/wallets', light, {
			CallbackUrl: 'NA',
			ExternalUniqueId: 'w',
			FirstName: 'New',
			LastName: 'Sample',
			IdentityNumber: '8001015009087',
			Msisdn: '0820000077',
			SourceOfFunds: '1058',
			Industry: '1007',
			Occupation: '1403',
		})
	).body;
	const read = async () => (await app.call(`GET /nb-wallet/callbacks/${CallbackId}`, light)).body;
	expect(await read()).toEqual({ CallbackId, Status: 'PENDING' });
	await bank.approve(AuthUrl);
	expect(bank.balanceOf((await read()).WalletId)).toBe(0);
});
