import { locator, SAMPLE } from '../support/fixture';

export const WALLET = { walletId: SAMPLE.wallets.main.id };
export const PAY = { ...WALLET, amount: 'R45,50', uniqueReference: 'ORDER-1' };
export const TRANSFER = { ...PAY, mobileNumber: '082 000 0066' };
export const AIRTIME = { ...TRANSFER, productId: locator(SAMPLE.products.airtime.id) };
export const SHOP_VOUCHER = {
	...TRANSFER,
	amount: 500,
	productId: locator(SAMPLE.products.voucher.id),
};
export const HOLD = { ...PAY, holdUntil: `${new Date().getFullYear() + 2}-03-01` };

export const APPLICANT = {
	firstName: 'Zoë',
	lastName: "O'Brien",
	idNumber: '800101 5009 087',
	mobileNumber: '+27 82 111 2222',
	incomeType: '1058',
	industry: '1007',
	occupation: '1403',
	uniqueReference: 'CUSTOMER-1',
};

/** Every way to spend from a wallet: its operation, its fields, and the ledger's name for it. */
export const PAYMENTS: Array<[string, object, string]> = [
	['payment.transfer', TRANSFER, 'wallet-transfer'],
	['payment.transfer', { ...PAY, sendTo: 'walletId', toWalletId: '66' }, 'wallet-transfer'],
	[
		'payment.sendEft',
		{ ...PAY, payeeBranchCode: locator('Standard Bank'), payeeAccountNumber: '10012345678' },
		'wallet-eft',
	],
	['payment.withdraw', PAY, 'wallet-atm'],
	['payment.payQrCode', { ...PAY, qrCode: SAMPLE.qrCode }, 'wallet-qr'],
	['payment.payQrCode', { ...PAY, qrCode: SAMPLE.openQrCode }, 'wallet-qr'],
	['payment.purchase', AIRTIME, 'wallet-vas'],
	['payment.payImpersonal', { ...PAY, accountName: 'FEES' }, 'wallet-impersonal'],
];
