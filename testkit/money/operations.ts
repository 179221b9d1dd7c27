import { SAMPLE } from '../../practice-bank';
import { locator } from '../engine';
import {
	inLedger,
	inReservations,
	inVoucherLedger,
	paidPayment,
	redemptions,
	sentVouchers,
	tickets,
	walletTransactions,
	type CountBookings,
	type SetUp,
} from './setUp';

/** One operation that moves money or points. Its parameters read a row from `$json`. */
export interface MoneyOperation {
	name: string;
	node: string;
	parameters: Record<string, unknown> & { resource: string; operation: string };
	options?: Record<string, unknown>;
	/** What the bank does about a repeat: knows it for a day, knows it for good, or books it. */
	bankKnows: 'aDay' | 'always' | 'never';
	/** The path of the POST that books. For a link, the trigger sends it. */
	books: RegExp;
	/** The path of the POST that makes the link, where the node gives one. */
	makesLink?: RegExp;
	approvedByPerson?: boolean;
	/** `voucher` is a flat R50. `none` is for what undoes an earlier booking in full. */
	amount?: 'points' | 'voucher' | 'none';
	/** Books what the rows act on, and gives each row's `subject`. */
	setUp?: SetUp;
	count: CountBookings;
}

const subject = '={{ $json.subject }}';
const mobileNumber = '={{ $json.mobile }}';
const uniqueReference = '={{ $json.reference }}';
const usual = { amount: '={{ $json.amount }}', uniqueReference };
const fromAccountNumber = SAMPLE.businessAccounts.operating.number;
const payee = {
	payeeName: 'Karoo Farm Supplies',
	payeeBranchCode: locator('051001'),
	payeeAccountNumber: '10012345678',
};
const nextMonth = new Date(Date.now() + 30 * 86_400_000).toISOString().slice(0, 10);
const abroad = { currency: 'EUR', payeeIban: 'DE89370400440532013000' };

function link(kind: string, stem: string, more = {}, options = {}): MoneyOperation {
	return {
		name: `payment link (${kind})`,
		node: 'nedbankPayments',
		parameters: { resource: 'payment', operation: 'createLink', kind, ...usual, ...payee, ...more },
		options,
		bankKnows: 'aDay',
		books: new RegExp(`/${stem}s$`),
		makesLink: new RegExp(`/${stem}-consents$`),
		approvedByPerson: true,
		count: inLedger(/^(domestic|international|file)/),
	};
}

function wallet(operation: string, books: RegExp, kind: string, more = {}): MoneyOperation {
	return {
		name: `wallet ${operation}`,
		node: 'nedbankWallet',
		parameters: {
			resource: 'payment',
			operation,
			walletId: SAMPLE.wallets.main.id,
			...usual,
			...more,
		},
		bankKnows: 'always',
		books,
		approvedByPerson: true,
		count: inLedger(new RegExp(`^wallet-${kind}$`)),
	};
}

function business(operation: string, path: string, product: { id: string }): MoneyOperation {
	return {
		name: `business ${operation}`,
		node: 'nedbankWallet',
		parameters: {
			resource: 'prepaid',
			operation,
			productId: locator(product.id),
			mobileNumber,
			...usual,
		},
		bankKnows: 'never',
		books: new RegExp(`/nb-vas/${path}/purchase$`),
		count: inLedger(/^vas-/),
	};
}

function voucher(operation: string, books: RegExp, kind: string, more: object): MoneyOperation {
	return {
		name: `cash voucher ${operation}`,
		node: 'nedbankEft',
		parameters: {
			resource: 'voucher',
			operation,
			recipientName: 'Thandi',
			mobileNumber,
			...usual,
			...more,
		},
		bankKnows: 'always',
		books,
		amount: 'voucher',
		count: inVoucherLedger(kind),
	};
}

const paymentLink = link('domestic', 'domestic-payment');
const sendVoucher = voucher('send', /\/orders$/, 'cashout', { fromAccountNumber });
const walletTransfer = wallet('transfer', /\/p2p-transfers$/, 'transfer', {
	mobileNumber: SAMPLE.wallets.other.mobile,
});
const redemptionLink: MoneyOperation = {
	name: 'redemption link',
	node: 'nedbankRewards',
	parameters: {
		resource: 'redemption',
		operation: 'createLink',
		rewardsAccountId: SAMPLE.rewardsAccounts.greenbacks.id,
		points: usual.amount,
		uniqueReference,
	},
	bankKnows: 'never',
	books: /\/reward-redemption$/,
	makesLink: /subscriptions?$/,
	approvedByPerson: true,
	amount: 'points',
	count: inLedger(/^reward-redemption$/),
};

export const MONEY_OPERATIONS: MoneyOperation[] = [
	paymentLink,
	link('scheduled', 'domestic-scheduled-payment', { paymentDate: nextMonth }),
	link('standingOrder', 'domestic-standing-order', { startDate: nextMonth }),
	link('international', 'international-payment', abroad),
	link('internationalScheduled', 'international-scheduled-payment', {
		...abroad,
		paymentDate: nextMonth,
	}),
	link('internationalStandingOrder', 'international-standing-order', {
		...abroad,
		startDate: nextMonth,
	}),
	link('file', 'file-payment', {}, { controlSum: usual.amount }),
	{
		name: 'refund',
		node: 'nedbankPayments',
		parameters: { resource: 'refund', operation: 'create', paymentId: subject, ...usual },
		bankKnows: 'aDay',
		books: /\/initiate-refund$/,
		setUp: paidPayment(paymentLink),
		count: inLedger(/^refund$/),
	},
	{
		name: 'instant transfer',
		node: 'nedbankEft',
		parameters: {
			resource: 'transfer',
			operation: 'create',
			fromAccountNumber,
			fromAccountHolder: 'Sample Traders',
			...usual,
			...payee,
		},
		bankKnows: 'aDay',
		books: /\/instant-eft\/transfer$/,
		count: inLedger(/^instant-eft$/),
	},
	sendVoucher,
	{
		...voucher('refund', /\/refunds$/, 'cashout-refund', { voucherCode: subject }),
		setUp: sentVouchers(sendVoucher),
	},
	walletTransfer,
	wallet('sendEft', /\/efts-out$/, 'eft', payee),
	wallet('withdraw', /\/atm-withdrawals$/, 'atm'),
	wallet('payQrCode', /\/qrcode-payments$/, 'qr', { qrCode: SAMPLE.openQrCode }),
	wallet('purchase', /\/vas-purchases$/, 'vas', {
		productId: locator(SAMPLE.products.airtime.id),
		mobileNumber,
	}),
	wallet('payImpersonal', /\/impersonal-transactions$/, 'impersonal', { accountName: 'FEES' }),
	{
		...wallet('reverse', /\/reversals\//, 'reversal', { transactionId: subject }),
		amount: 'none',
		setUp: walletTransactions(walletTransfer),
	},
	{
		...wallet('create', /\/reservations$/, '', { resource: 'reservation', holdUntil: nextMonth }),
		name: 'wallet reservation',
		count: inReservations,
	},
	{
		...walletTransfer,
		name: 'wallet complete',
		parameters: { resource: 'approval', operation: 'complete', ticket: subject },
		setUp: tickets(walletTransfer),
	},
	business('buyAirtime', 'prepaid', SAMPLE.products.airtime),
	business('buyVoucher', 'vouchers', SAMPLE.products.openVoucher),
	redemptionLink,
	{
		name: 'redemption reversal',
		node: 'nedbankRewards',
		parameters: {
			resource: 'redemption',
			operation: 'reverse',
			redemptionId: subject,
			reason: 'Order cancelled',
			uniqueReference,
		},
		bankKnows: 'aDay',
		books: /\/reward-reversal$/,
		amount: 'none',
		setUp: redemptions(redemptionLink),
		count: inLedger(/^reward-reversal$/),
	},
];

export function operationNamed(name: string): MoneyOperation {
	return MONEY_OPERATIONS.find((operation) => operation.name === name)!;
}
