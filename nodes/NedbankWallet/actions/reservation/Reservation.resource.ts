import type { Resource } from '../../../shared/actionNode';
import { createReservation } from './create.operation';
import { deleteReservation } from './delete.operation';
import { getReservations } from './getAll.operation';

export const reservation: Resource = {
	value: 'reservation',
	name: 'Reservation',
	operations: [createReservation, getReservations, deleteReservation],
};
