import type { Resource } from '../../../shared/actionNode';
import { changePin } from './changePin.operation';
import { createWallet } from './create.operation';
import { getWallet } from './get.operation';
import { removeConsent } from './removeConsent.operation';

export const wallet: Resource = {
	value: 'wallet',
	name: 'Wallet',
	operations: [getWallet, createWallet, changePin, removeConsent],
};
