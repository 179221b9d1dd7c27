import { text } from '../../../shared/descriptions/fields';
import { at } from '../../../shared/transport/request';
import { parseId } from '../../../shared/values/text';
import { walletPayment } from '../../../shared/wallet/walletPayment';

export const reverse = walletPayment({
	value: 'reverse',
	name: 'Reverse',
	action: 'Reverse wallet payment',
	description: 'Undo an earlier payment of the wallet',
	hasNoAmount: true,
	fields: [
		text({
			label: 'Transaction ID',
			name: 'transactionId',
			example: '445896',
			description: 'The transactionId from the output of the payment',
		}),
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
