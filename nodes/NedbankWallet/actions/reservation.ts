import { at } from '../../shared/bank/request';
import { amountField, descriptionOption } from '../../shared/execution/commonFields';
import { date, text } from '../../shared/execution/fields';
import { descriptionOf } from '../../shared/money/instruction';
import { parseRand } from '../../shared/values/amount';
import { endOf, parseDay, parseDayToCome } from '../../shared/values/day';
import { parseId } from '../../shared/values/text';
import { walletCall, walletPayment } from '../approval/operations';

export const createReservation = walletPayment(
	{
		value: 'create',
		name: 'Create',
		action: 'Create reservation',
		description: 'Hold money in the wallet so that it cannot be spent',
		fields: [
			amountField,
			date('Hold Until', 'holdUntil', 'The money is released at the end of this day', {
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

export const getReservations = walletCall({
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many reservations',
	description: 'List the money that is held in a wallet',
	isRead: true,
	call: () => ({ method: 'GET', path: '/reservations', answer: 'reservations' }),
});

export const deleteReservation = walletCall({
	value: 'delete',
	name: 'Delete',
	action: 'Delete reservation',
	description: 'Release held money so that it can be spent again',
	isRead: false,
	fields: [
		text(
			'Reservation ID',
			'reservationId',
			'7001',
			'The reservationId from the output of Reservation → Create',
		),
	],
	call(input) {
		const reservationId = input.get('reservationId', parseId);
		return {
			method: 'DELETE',
			path: at`/reservations/${reservationId}`,
			answer: 'release',
			summary: { reservationId },
		};
	},
});
