import { consentMismatch, type Consent } from '../../core/consents';
import { invalid } from '../../core/refusal';
import { amountNumber, object, text } from '../../core/rules';
import { toCents } from '../../core/values';
import { json, route, type Route } from '../../http/route';
import { SAMPLE } from '../../sample/constants';
import { createSubscription } from '../subscriptions';
import type { Spending } from './spending';
import { businessRefusal, LIGHT, WALLET } from './wallets';

interface QrCode {
	Amount: number | null;
	Description: string;
	MerchantIdentifier: string;
	MerchantName: string;
	TransactionReference: string | null;
}

const CODES = new Map<string, QrCode>([
	[
		SAMPLE.qrCode,
		{
			Amount: 45.5,
			Description: 'Coffee and a rusk',
			MerchantIdentifier: 'M-0001',
			MerchantName: 'Sample Café',
			TransactionReference: 'TILL-4550',
		},
	],
	[
		SAMPLE.openQrCode,
		{
			Amount: null,
			Description: 'Market stall',
			MerchantIdentifier: 'M-0002',
			MerchantName: 'Sample Market',
			TransactionReference: null,
		},
	],
]);

const paymentRequest = object(
	{ QrCode: text(4000), ExternalUniqueId: text() },
	{ amount: amountNumber },
);

function decode(value: string): QrCode {
	const code = CODES.get(value);
	if (!code) throw businessRefusal('INVALID_QR_CODE', 'The QR code is not recognised');
	return code;
}

export function qrCodeRoutes(spending: Spending): Route[] {
	const { wallets } = spending;
	const lookUps = new Map<Consent, QrCode>();
	return [
		route(`GET ${WALLET}/qrcodes`, LIGHT, (call) => {
			const WalletId = wallets.named(call).account.id;
			const code = decode(text(4000)(call.query.get('qrCode'), 'qrCode'));
			const intent = createSubscription(wallets.bank, {
				Permissions: ['DoEFT'],
				WalletId,
				...(code.Amount && { Amount: String(code.Amount) }),
			});
			intent.description = `Wallet ${WalletId}: the app asks to pay ${code.MerchantName} by QR code.`;
			lookUps.set(intent, code);
			return json({
				...code,
				UnitType: 'ZAR',
				qrCodeType: code.Amount ? 'Dynamic' : 'Static',
				subscription_id: intent.id,
			});
		}),
		spending.route('qrcode-payments', 'DoEFT', paymentRequest, (body, spend) => {
			const code = decode(body.QrCode);
			const amount = amountNumber(body.amount ?? code.Amount ?? undefined, 'amount');
			if (code.Amount && amount !== code.Amount)
				throw invalid('amount', "must equal the QR code's amount");
			const { consent } = spend.call;
			if (lookUps.get(consent) !== code) throw consentMismatch("The QR code's look-up");
			// The look-up of an open code approves whatever amount the payment names.
			if (!code.Amount) consent.data.Amount = String(amount);
			return {
				TransactionId: spend.pay({
					kind: 'wallet-qr',
					amount: toCents(amount),
					to: code.MerchantName,
					reference: code.Description,
				}),
			};
		}),
	];
}
