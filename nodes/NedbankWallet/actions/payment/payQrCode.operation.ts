import { amountField } from '../../../shared/descriptions/commonFields';
import { parseRand } from '../../../shared/values/amount';
import { numberAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { needed } from '../../../shared/wallet/owner';
import { walletPayment } from '../../../shared/wallet/walletPayment';
import { lookUp, parseQrCode, qrCodeField } from './qrCode';

export const payQrCode = walletPayment({
	value: 'payQrCode',
	name: 'Pay QR Code',
	action: 'Pay QR code',
	description: "Pay a merchant's QR code from the wallet",
	fields: [qrCodeField, amountField],
	payment(input, _identity, bank) {
		const QrCode = input.get('qrCode', parseQrCode);
		const amount = input.get('amount', parseRand);
		const beforeAsking = async (walletId: string): Promise<string> => {
			const details = await lookUp(bank, walletId, QrCode);
			const asked = numberAt(details, 'Amount');
			if (asked && asked !== amount.value) {
				throw badValue(
					`'Amount' is ${amount.text}, but the QR code asks for ${asked.toFixed(2)}`,
					'Check the code, and enter its amount.',
				);
			}
			return needed(details, 'subscription_id', 'SubscriptionId');
		};
		return {
			path: '/qrcode-payments',
			amount,
			body: { QrCode, amount: amount.value },
			beforeAsking,
		};
	},
});
