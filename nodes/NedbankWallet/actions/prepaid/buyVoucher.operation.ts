import { businessPurchase } from './businessPurchase';

export const buyVoucher = businessPurchase('vouchers', {
	value: 'buyVoucher',
	name: 'Buy Voucher',
	action: 'Buy voucher from business account',
	description:
		"Buy a shopping or other voucher at your business's cost. Nobody is asked to approve.",
});
