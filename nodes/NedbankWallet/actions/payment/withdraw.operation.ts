import { amountField } from '../../../shared/descriptions/commonFields';
import { parseRand } from '../../../shared/values/amount';
import { walletPayment } from '../../../shared/wallet/walletPayment';
import { pinNotice } from '../../../shared/wallet/fields';

export const withdraw = walletPayment({
	value: 'withdraw',
	name: 'Withdraw at ATM',
	action: 'Withdraw cash at ATM',
	description: 'Get a one-time PIN with which the owner draws cash',
	takesCallback: true,
	fields: [pinNotice, amountField],
	// The amount is in the approval alone.
	payment: (input) => ({
		path: '/atm-withdrawals',
		permission: 'DoATM',
		amount: input.get('amount', parseRand),
		body: {},
	}),
});
