import { count, shownWhen, toggle } from '../../shared/execution/fields';
import type { ReadOperation } from '../../shared/execution/operation';
import { kindNamed, paymentPath } from '../../shared/payments/kinds';
import { fetchConsent, fetchPayment, paymentItem } from '../../shared/payments/payment';
import { isFinal } from '../../shared/payments/status';
import { dataOf, listAt, textAt, timeAt } from '../../shared/values/records';
import { parseId, wholeNumber } from '../../shared/values/text';
import { consentIdField, kindFields, paymentIdField } from '../fields';

export const getPayment: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get payment',
	description: 'Ask the bank whether a payment is paid',
	fields: [
		...kindFields,
		paymentIdField,
		toggle(
			'Wait Until Final',
			'waitUntilFinal',
			'Whether to keep asking until the payment is completed or turned down',
		),
		...shownWhen(
			{ waitUntilFinal: [true] },
			count(
				'Time Limit (Seconds)',
				'waitSeconds',
				[1, 60, 3600],
				'After this, the latest status is output as it is',
			),
		),
	],
	async read(input, bank) {
		const [kind, id] = [kindNamed(input.choice('kind')), input.get('paymentId', parseId)];
		const seconds = input.isOn('waitUntilFinal')
			? input.get('waitSeconds', wholeNumber(1, 3600))
			: 0;
		const payment = await bank.stopping.poll(
			seconds,
			async () => await fetchPayment(bank, kind, id),
			({ simple }) => isFinal(simple.status),
		);
		if (seconds > 0 && !isFinal(payment.simple.status))
			input.warn('The time limit passed before the payment was final. Get it again later.');
		return payment;
	},
};

export const getConsent: ReadOperation = {
	value: 'getConsent',
	name: 'Get Link Status',
	action: 'Get payment link status',
	description: 'See whether a link is still open, was declined or has been used',
	fields: [...kindFields, consentIdField],
	async read(input, bank) {
		const kind = kindNamed(input.choice('kind'));
		return paymentItem(
			kind,
			dataOf(await fetchConsent(bank, kind, input.get('consentId', parseId))),
		);
	},
};

export const getDetails: ReadOperation = {
	value: 'getDetails',
	name: 'Get Status History',
	action: 'Get payment status history',
	description: 'List the statuses of a payment, with the reasons that the bank gives',
	fields: [...kindFields, paymentIdField],
	async read(input, bank) {
		const paymentId = input.get('paymentId', parseId);
		const path = `${paymentPath(kindNamed(input.choice('kind')), paymentId)}/payment-details`;
		return listAt(await bank.json({ path, auth: 'payments' }), 'Data.PaymentStatus').map((raw) => ({
			raw,
			simple: {
				paymentId,
				status: textAt(raw, 'Status'),
				updatedAt: timeAt(raw, 'StatusUpdateDateTime'),
				reason: textAt(raw, 'StatusDetail.StatusReasonDescription', 'StatusDetail.StatusReason'),
				transactionId: textAt(raw, 'PaymentTransactionId'),
			},
		}));
	},
};
