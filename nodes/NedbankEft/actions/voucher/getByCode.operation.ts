import { includePinOption } from '../../../shared/descriptions/commonFields';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseId } from '../../../shared/values/text';
import { voucherItem } from '../../../shared/payments/vouchers';
import { recipientFields, voucherCodeField } from './fields';
import { mobileFormOption, namingMobileForm } from './mobileForm';
import { fetchVoucher, recipientOf } from './requests';

export const getVoucherByCode: ReadOperation = {
	value: 'getByCode',
	name: 'Get by Code',
	action: 'Get cash voucher by code',
	description: 'Look a voucher up by the code that its recipient was sent',
	fields: [voucherCodeField, ...recipientFields],
	options: [includePinOption, mobileFormOption],
	read: async (input, bank) =>
		voucherItem(
			await namingMobileForm(
				input,
				async () => await fetchVoucher(bank, input.get('voucherCode', parseId), recipientOf(input)),
			),
			input.isOn('options.includePin'),
		),
};
