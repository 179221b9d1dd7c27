import type { Resource } from '../../../shared/actionNode';
import { getVoucher } from './get.operation';
import { getVouchers } from './getAll.operation';
import { getVoucherBalance } from './getBalance.operation';
import { getVoucherByCode } from './getByCode.operation';
import { refundVoucher } from './refund.operation';
import { sendVoucher } from './send.operation';

export const voucher: Resource = {
	value: 'voucher',
	name: 'Cash Voucher',
	operations: [
		sendVoucher,
		getVoucher,
		getVoucherByCode,
		getVouchers,
		refundVoucher,
		getVoucherBalance,
	],
};
