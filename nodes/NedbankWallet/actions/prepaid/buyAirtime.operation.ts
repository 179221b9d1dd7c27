import { businessPurchase } from './businessPurchase';

export const buyAirtime = businessPurchase('prepaid', {
	value: 'buyAirtime',
	name: 'Buy Airtime or Data',
	action: 'Buy airtime from business account',
	description: "Top up a phone at your business's cost. Nobody is asked to approve.",
});
