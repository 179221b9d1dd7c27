import type { Resource } from '../../../shared/actionNode';
import { createAccountsConsent } from './create.operation';
import { getConsent } from './get.operation';

export const consent: Resource = {
	value: 'consent',
	name: 'Consent',
	operations: [createAccountsConsent, getConsent],
};
