import type { ReadOperation } from '../../../shared/operation/types';
import { walletIdField } from '../../../shared/wallet/fields';
import { prompt } from './prompt';

export const removeConsent: ReadOperation = {
	value: 'removeConsent',
	name: 'Remove Consent',
	action: 'Remove wallet consent',
	description: "Prompt the owner to end all other companies' access to the wallet, yours too",
	fields: [walletIdField],
	read: async (input, bank) => await prompt(input, bank, '/consent-removals'),
};
