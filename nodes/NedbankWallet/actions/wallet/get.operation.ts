import { walletCall } from '../../approval/walletCall';

export const getWallet = walletCall({
	value: 'get',
	name: 'Get',
	action: 'Get wallet balance',
	description:
		'Retrieve the balance and status. Keep the ticket to read them for 30 days without a PIN.',
	savedTicket: 'The ticket from an earlier run of Wallet → Get. It needs no PIN for 30 days.',
	call: () => ({ method: 'GET', path: '', answer: 'wallet' }),
});
