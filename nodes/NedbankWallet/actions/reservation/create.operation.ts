import { amountField, descriptionOption } from '../../../shared/descriptions/commonFields';
import { date } from '../../../shared/descriptions/fields';
import { descriptionOf } from '../../../shared/money/instruction';
import { parseRand } from '../../../shared/values/amount';
import { endOf, parseDay, parseDayToCome } from '../../../shared/values/day';
import { walletPayment } from '../../../shared/wallet/walletPayment';

export const createReservation = walletPayment(
	{
		value: 'create',
		name: 'Create',
		action: 'Create reservation',
		description: 'Hold money in the wallet so that it cannot be spent',
		fields: [
			amountField,
			date({
				label: 'Hold Until',
				name: 'holdUntil',
				description: 'The money is released at the end of this day',
				required: true,
			}),
		],
		options: [descriptionOption],
		payment(input, identity) {
			const amount = input.get('amount', parseRand);
			const body = {
				Amount: amount.value,
				Expires: new Date(endOf(input.get('holdUntil', parseDay))).toISOString(),
				Description: descriptionOf(input, identity),
				SessionId: identity.keys.instructionId,
			};
			return {
				path: '/reservations',
				amount,
				body,
				answer: 'reservation',
				checkNew: () => void input.get('holdUntil', parseDayToCome),
			};
		},
	},
	'wallet.reserve',
);
