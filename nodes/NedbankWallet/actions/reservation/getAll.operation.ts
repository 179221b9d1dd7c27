import { walletCall } from '../../approval/operations';

export const getReservations = walletCall({
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many reservations',
	description: 'List the money that is held in a wallet',
	isRead: true,
	call: () => ({ method: 'GET', path: '/reservations', answer: 'reservations' }),
});
