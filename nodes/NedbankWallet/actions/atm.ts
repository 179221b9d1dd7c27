import { amountField } from '../../shared/execution/commonFields';
import { notice } from '../../shared/execution/fields';
import { parseRand } from '../../shared/values/amount';
import { walletPayment } from '../approval/operations';

export const pinNotice = notice(
	'pinNotice',
	'Any PIN in the output is as good as cash, and the bank shows it only once. n8n saves it with the execution, unless you turn saving off in the workflow settings.',
);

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
