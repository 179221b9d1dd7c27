import { walletCall } from '../../approval/operations';

export const getWallet = walletCall({
	value: 'get',
	name: 'Get',
	action: 'Get wallet balance',
	description:
		'Retrieve the balance and status. Keep the ticket to read them for 30 days without a PIN.',
	isRead: true,
	call: () => ({ method: 'GET', path: '', answer: 'wallet' }),
});
