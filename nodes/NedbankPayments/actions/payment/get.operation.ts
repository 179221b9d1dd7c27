import { count, shownWhen, toggle } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { kindNamed } from '../../../shared/payments/kinds';
import { fetchPayment } from '../../../shared/payments/payment';
import { isFinal } from '../../../shared/values/paymentStatus';
import { parseId, wholeNumber } from '../../../shared/values/text';
import { kindFields, paymentIdField } from '../../fields';

export const getPayment: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get payment',
	description: 'Ask the bank whether a payment is paid',
	fields: [
		...kindFields,
		paymentIdField,
		toggle({
			label: 'Wait Until Final',
			name: 'waitUntilFinal',
			description: 'Whether to keep asking until the payment is completed or turned down',
		}),
		...shownWhen(
			{ waitUntilFinal: [true] },
			count({
				label: 'Time Limit (Seconds)',
				name: 'waitSeconds',
				min: 1,
				default: 60,
				max: 3600,
				description: 'After this, the latest status is output as it is',
			}),
		),
	],
	async read(input, bank) {
		const kind = kindNamed(input.choice('kind'));
		const id = input.get('paymentId', parseId);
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
