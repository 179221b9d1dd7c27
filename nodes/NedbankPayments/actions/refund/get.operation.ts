import { text } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { at } from '../../../shared/transport/request';
import { parseId } from '../../../shared/values/text';
import { refundItem, REFUNDS } from './common';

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
	read: async (input, bank) =>
		refundItem(
			await bank.json({ path: REFUNDS + at`/${input.get('refundId', parseId)}`, auth: 'business' }),
		),
};
