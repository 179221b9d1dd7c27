import type { Resource } from '../../shared/execution/operation';
import { getVoucher, getVoucherByCode } from './getVoucher';
import { getBanks, getBranches } from './openData';
import { refundVoucher } from './refundVoucher';
import { sendVoucher } from './sendVoucher';
import { createTransfer } from './transfer';
import { verifyAccount } from './verifyAccount';
import { getVouchers } from './voucherHistory';

export const resources: Resource[] = [
	{ value: 'transfer', name: 'Instant Transfer', operations: [createTransfer] },
	{
		value: 'voucher',
		name: 'Cash Voucher',
		operations: [sendVoucher, getVoucher, getVoucherByCode, getVouchers, refundVoucher],
	},
	{ value: 'account', name: 'Account', operations: [verifyAccount] },
	{ value: 'bank', name: 'Bank', operations: [getBanks] },
	{ value: 'branch', name: 'Branch', operations: [getBranches] },
];
