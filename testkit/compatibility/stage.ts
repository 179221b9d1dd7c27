import type { IDataObject } from 'n8n-workflow';
import { SAMPLE } from '../../practice-bank';
import { locator, type RunOptions, type RunResult } from '../engine';
import { moveClock } from '../clock';
import { startFixture, type Fixture } from '../fixture';

/* The saved samples were made with the values in this file. Add to them, and never change one. */

const NOW = Date.parse('2027-01-15T08:00:00Z');
const MADE_UP_APP = { clientId: 'made-up-client-id', clientSecret: 'made-up-client-secret' };

export const LATER = '2027-03-01';
export const ACCOUNT = { accountId: locator(SAMPLE.accounts.current.id) };
export const PAYMENT = {
	amount: '1250.50',
	payeeName: 'Karoo Farm Supplies',
	payeeBranchCode: locator('051001'),
	payeeAccountNumber: '10012345678',
	uniqueReference: 'INV-1',
};
export const TRANSFER = {
	...PAYMENT,
	fromAccountNumber: '1009000675',
	fromAccountHolder: 'Sample Traders',
};
export const VOUCHER = {
	fromAccountNumber: '1009000675',
	amount: '250',
	recipientName: 'Thandi',
	mobileNumber: '0821234567',
	uniqueReference: 'CASH-1',
};
export const WALLET = {
	...PAYMENT,
	walletId: '55',
	amount: '45.50',
	mobileNumber: '0820000066',
	qrCode: SAMPLE.qrCode,
	productId: locator(SAMPLE.products.airtime.id),
	accountName: 'FEES',
	holdUntil: LATER,
	idNumber: '0001010000089',
};
export const STORE_VOUCHER = {
	...WALLET,
	amount: '500',
	productId: locator(SAMPLE.products.voucher.id),
};
export const REDEMPTION = {
	rewardsAccountId: locator('601710000001'),
	points: '1500',
	uniqueReference: 'ORDER-1',
};
export const WALLET_PAYMENTS = 'withdraw payQrCode purchase payImpersonal sendEft transfer'
	.split(' ')
	.map((operation) => `nedbankWallet payment.${operation}`);

export type Fields = Record<string, unknown>;

/** Runs `work` with the same app at the same time of the same day, so that nothing saved expires. */
export async function onStage<T>(work: (fixture: Fixture) => Promise<T>): Promise<T> {
	const restoreClock = moveClock(NOW - Date.now());
	const fixture = await startFixture({ ...MADE_UP_APP, autoApproveWallet: true });
	try {
		return await work(fixture);
	} finally {
		await fixture.close();
		restoreClock();
	}
}

/** Runs "node resource.operation". */
export async function tryToRun(
	{ engine }: Fixture,
	name: string,
	given: Fields = {},
	more: Partial<RunOptions> = {},
): Promise<RunResult> {
	const [node, resource, operation] = name.split(/[ .]/);
	return await engine.run({ node, parameters: { ...given, resource, operation }, ...more });
}

/** Gives the items of a run that must succeed. */
export async function run(...what: Parameters<typeof tryToRun>): Promise<IDataObject[]> {
	const { items, error } = await tryToRun(...what);
	if (items.length > 0 && !error) return items;
	throw new Error(`${what[1]} gave no item: ${error?.message} ${error?.description}`);
}

/** Moves a payment on at the bank, which then tells the trigger. */
export async function announce(
	{ bank, engine }: Fixture,
	paymentId: unknown,
	status: string,
): Promise<void> {
	bank.settings.webhookUrl = String(engine.credentials.nedbankApi.redirectUrl);
	await bank.setPaymentStatus(String(paymentId), status);
	bank.settings.webhookUrl = undefined;
}
