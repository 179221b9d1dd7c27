import type { ReadOperation } from '../../../shared/operation/types';
import { numberAt, textAt } from '../../../shared/values/records';
import { parseId } from '../../../shared/values/text';
import { walletIdField } from '../../../shared/wallet/fields';
import { lookUp, parseQrCode, qrCodeField } from './qrCode';

export const getQrCode: ReadOperation = {
	value: 'getQrCode',
	name: 'Get QR Code Details',
	action: 'Get QR code details',
	description: 'See whom a QR code pays, and how much',
	fields: [walletIdField, qrCodeField],
	async read(input, bank) {
		const raw = await lookUp(
			bank,
			input.get('walletId', parseId),
			input.get('qrCode', parseQrCode),
		);
		const simple = {
			merchantName: textAt(raw, 'MerchantName'),
			amount: numberAt(raw, 'Amount'),
			currency: textAt(raw, 'UnitType'),
			description: textAt(raw, 'Description'),
			reference: textAt(raw, 'TransactionReference'),
			merchantId: textAt(raw, 'MerchantIdentifier'),
			type: textAt(raw, 'qrCodeType'),
		};
		return { simple, raw };
	},
};
