import { walletCall } from '../../approval/walletCall';

export const getReservations = walletCall({
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many reservations',
	description: 'List the money that is held in a wallet',
	savedTicket:
		'The ticket from Wallet → Get, within an hour of its approval. After that the bank lets it read only the balance.',
	call: () => ({ method: 'GET', path: '/reservations', answer: 'reservations' }),
});
