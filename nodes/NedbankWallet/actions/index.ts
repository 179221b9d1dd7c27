import type { Resource } from '../../shared/execution/operation';
import { complete, getResult } from './approval';
import { withdraw } from './atm';
import { createWallet } from './createWallet';
import { sendEft } from './eft';
import { payImpersonal } from './impersonal';
import { buyAirtime, buyVoucher } from './prepaid';
import { getBusinessProducts, getWalletProducts } from './products';
import { purchase } from './purchase';
import { getQrCode, payQrCode } from './qrCode';
import { getHealth, getList, getMarketing, getTerms } from './referenceData';
import { createReservation, deleteReservation, getReservations } from './reservation';
import { reverse } from './reverse';
import { transfer } from './transfer';
import { changePin, getWallet, removeConsent } from './wallet';

export const resources: Resource[] = [
	{
		value: 'wallet',
		name: 'Wallet',
		operations: [getWallet, createWallet, changePin, removeConsent],
	},
	{
		value: 'payment',
		name: 'Payment',
		operations: [
			transfer,
			sendEft,
			withdraw,
			getQrCode,
			payQrCode,
			purchase,
			payImpersonal,
			reverse,
		],
	},
	{ value: 'approval', name: 'Approval', operations: [complete, getResult] },
	{
		value: 'reservation',
		name: 'Reservation',
		operations: [createReservation, getReservations, deleteReservation],
	},
	{
		value: 'prepaid',
		name: 'Business Prepaid',
		operations: [buyAirtime, buyVoucher, getBusinessProducts],
	},
	{
		value: 'referenceData',
		name: 'Reference Data',
		operations: [getList, getWalletProducts, getTerms, getMarketing, getHealth],
	},
];
