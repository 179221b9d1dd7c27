import { text } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { fetchRefund } from '../../../shared/payments/refunds';
import { parseId } from '../../../shared/values/text';

export const getRefund: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get refund',
	description: 'Ask the bank how far a refund is',
	fields: [
		text({
			label: 'Refund ID',
			name: 'refundId',
			example: '01JF3K8ZQ4T6V9XB2M5N7P0RSD',
			description: 'The refundId from the output of Refund → Create',
		}),
	],
	read: async (input, bank) => await fetchRefund(bank, input.get('refundId', parseId)),
};
