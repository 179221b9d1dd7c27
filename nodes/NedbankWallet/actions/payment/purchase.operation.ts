import { amountField, mobileField } from '../../../shared/descriptions/commonFields';
import { parseRand } from '../../../shared/values/amount';
import { parseMobile } from '../../../shared/values/identifiers';
import { parseId } from '../../../shared/values/text';
import { walletPayment } from '../../../shared/wallet/walletPayment';
import { productField } from '../../products';
import { pinNotice } from '../../../shared/wallet/fields';

export const purchase = walletPayment({
	value: 'purchase',
	name: 'Buy Airtime or Other Product',
	action: 'Buy airtime from wallet',
	description: 'Buy airtime, data or a voucher with the money in the wallet',
	takesCallback: true,
	fields: [
		pinNotice,
		productField('searchWalletProducts'),
		amountField,
		mobileField('The phone that gets the airtime or voucher'),
	],
	payment(input) {
		const amount = input.get('amount', parseRand);
		const mobile = input.get('mobileNumber', parseMobile);
		const body = {
			ProductId: input.get('productId', parseId),
			Amount: amount.value,
			Msisdn: mobile.international,
		};
		return { path: '/vas-purchases', amount, body, summary: { to: mobile.local } };
	},
});
