import { text } from '../../../shared/descriptions/fields';
import { at } from '../../../shared/transport/request';
import { parseId } from '../../../shared/values/text';
import { walletCall } from '../../approval/walletCall';

export const deleteReservation = walletCall({
	value: 'delete',
	name: 'Delete',
	action: 'Delete reservation',
	description: 'Release held money so that it can be spent again',
	fields: [
		text({
			label: 'Reservation ID',
			name: 'reservationId',
			example: '7001',
			description: 'The reservationId from the output of Reservation → Create',
		}),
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
