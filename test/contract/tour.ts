import type { Fixture } from '../../testkit/fixture';
import { HOLDER, INSTANT_TRANSFER, VOUCHER } from '../eft/samples';
import { APPLICATION } from '../loans/samples';
import { GREENBACKS, REDEMPTION } from '../rewards/samples';
import { locator, SAMPLE } from '../support/fixture';
import { AIRTIME, APPLICANT, HOLD, PAYMENTS, SHOP_VOUCHER, WALLET } from '../wallet/samples';
import { stepsOf } from './steps';

async function eft(fixture: Fixture) {
	const { all } = stepsOf(fixture, 'nedbankEft');
	await all('transfer.create', INSTANT_TRANSFER);
	await all('voucher.send', VOUCHER);
	const [{ voucherCode }] = await all('voucher.get', VOUCHER);
	for (const name of ['getAll', 'getByCode', 'refund', 'getBalance'])
		await all(`voucher.${name}`, { ...VOUCHER, voucherCode });
	await all('account.verify', HOLDER);
	await all('bank.getAll');
	await all('branch.getAll');
}

async function wallet(fixture: Fixture) {
	const { all } = stepsOf(fixture, 'nedbankWallet');
	await all('wallet.create', APPLICANT);
	await all('wallet.get', WALLET);
	for (const [at, [name, fields]] of PAYMENTS.entries())
		await all(name, { ...fields, uniqueReference: `ORDER-${at}` });
	await all('payment.reverse', { ...HOLD, transactionId: fixture.bank.ledger.at(-1).id });
	const [{ reservationId }] = await all('reservation.create', HOLD);
	await all('reservation.getAll', WALLET);
	await all('reservation.delete', { ...WALLET, reservationId });
	for (const list of ['incomeTypes', 'industryTypes', 'occupationTypes'])
		await all('referenceData.getAll', { list });
	for (const name of ['getProducts', 'getTerms', 'getMarketing', 'getHealth'])
		await all(`referenceData.${name}`);
	await all('prepaid.getProducts');
	await all('prepaid.buyAirtime', AIRTIME);
	await all('prepaid.buyVoucher', SHOP_VOUCHER);
	await all('wallet.changePin', { ...WALLET, idNumber: SAMPLE.wallets.main.identityNumber });
	await all('wallet.removeConsent', WALLET);
}

async function rewards(fixture: Fixture) {
	const { all } = stepsOf(fixture, 'nedbankRewards');
	const trigger = await fixture.listen();
	fixture.signIn('rewards');
	await all('consent.create');
	await all('account.getAll');
	await all('balance.get', { rewardsAccountId: locator(GREENBACKS.id) });
	const [{ approvalUrl }] = await all('redemption.createLink', REDEMPTION);
	await fixture.approve(approvalUrl);
	await all('redemption.reverse', {
		...REDEMPTION,
		redemptionId: trigger.events[0].redemptionId,
		reason: 'Cancelled',
	});
}

async function accounts(fixture: Fixture) {
	const { all } = stepsOf(fixture, 'nedbankAccounts');
	fixture.signIn('customers');
	await all('consent.create');
	await all('customer.get');
	const { id } = SAMPLE.businessAccounts.operating;
	const business = { authentication: 'business', accountId: locator(id), returnAll: true };
	fixture.bank.seedTransactions(id, 150);
	for (const name of ['account.getAll', 'balance.get', 'transaction.getAll', 'statement.getAll'])
		await all(name, business);
}

async function loans(fixture: Fixture) {
	const { all } = stepsOf(fixture, 'nedbankLoans');
	const [{ applicationId }] = await all('application.create', APPLICATION);
	await all('application.get', { applicationId });
	await all('loan.getAll');
}

/** Uses every product but personal accounts and payments. The bank must approve wallet prompts itself. */
export async function tour(fixture: Fixture): Promise<void> {
	for (const visit of [eft, wallet, rewards, accounts, loans]) await visit(fixture);
}
