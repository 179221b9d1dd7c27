import { amountField } from '../../../shared/descriptions/commonFields';
import { parseRand } from '../../../shared/values/amount';
import { numberAt, textAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { walletPayment } from '../../approval/operations';
import { lookUp, parseQrCode, qrCodeField } from './common';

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
