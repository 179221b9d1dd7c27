import type { IDataObject } from 'n8n-workflow';

import type { Bank } from '../../shared/bank/Bank';
import { GENERAL_SCOPE } from '../../shared/bank/request';
import { amountField } from '../../shared/execution/commonFields';
import { text } from '../../shared/execution/fields';
import type { ReadOperation } from '../../shared/execution/operation';
import { badValue } from '../../shared/refusal';
import { parseRand } from '../../shared/values/amount';
import { dataOf, numberAt, textAt } from '../../shared/values/records';
import { parseExact, parseId, textOfAtMost } from '../../shared/values/text';
import { walletIdField, walletPayment } from '../approval/operations';
import { walletPath } from '../approval/owner';

const qrCodeField = text(
	'QR Code Text',
	'qrCode',
	'1234567890',
	'What a scanner reads from the code',
);
const parseQrCode = textOfAtMost(2000, parseExact);

async function lookUp(bank: Bank, walletId: string, qrCode: string): Promise<IDataObject> {
	return dataOf(
		await bank.json({
			path: walletPath(walletId, '/qrcodes'),
			query: { qrCode },
			auth: GENERAL_SCOPE,
		}),
	);
}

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

export const payQrCode = walletPayment({
	value: 'payQrCode',
	name: 'Pay QR Code',
	action: 'Pay QR code',
	description: "Pay a merchant's QR code from the wallet",
	fields: [qrCodeField, amountField],
	payment(input, _identity, bank) {
		const [QrCode, amount] = [input.get('qrCode', parseQrCode), input.get('amount', parseRand)];
		const beforeAsking = async (walletId: string): Promise<string | null> => {
			const details = await lookUp(bank, walletId, QrCode);
			const asked = numberAt(details, 'Amount');
			if (asked && asked !== amount.value) {
				throw badValue(
					`'Amount' is ${amount.text}, but the QR code asks for ${asked.toFixed(2)}`,
					'Check the code, and enter its amount.',
				);
			}
			return asked ? textAt(details, 'subscription_id', 'SubscriptionId') : null;
		};
		return {
			path: '/qrcode-payments',
			amount,
			body: { QrCode, amount: amount.value },
			beforeAsking,
		};
	},
});
