import type { Resource } from '../../../shared/actionNode';
import { createConsent } from '../../../shared/accounts/consent';

export const consent: Resource = {
	value: 'consent',
	name: 'Consent',
	operations: [createConsent],
};
