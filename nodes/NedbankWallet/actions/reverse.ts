import { at } from '../../shared/bank/request';
import { text } from '../../shared/execution/fields';
import { parseId } from '../../shared/values/text';
import { walletPayment } from '../approval/operations';

export const reverse = walletPayment({
	value: 'reverse',
	name: 'Reverse',
	action: 'Reverse wallet payment',
	description: 'Undo an earlier payment of the wallet',
	fields: [
		text(
			'Transaction ID',
			'transactionId',
			'445896',
			'The transactionId from the output of the payment',
		),
	],
	payment(input) {
		const reversedTransactionId = input.get('transactionId', parseId);
		return {
			path: at`/reversals/${reversedTransactionId}`,
			body: {},
			summary: { reversedTransactionId },
		};
	},
});
