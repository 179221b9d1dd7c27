import { createConsent } from '../../shared/accounts/consent';
import type { Resource } from '../../shared/execution/operation';
import { getAccounts, getBalance } from './balance';
import { createLink } from './redeem';
import { reverse } from './reverse';

export const resources: Resource[] = [
	{ value: 'balance', name: 'Balance', operations: [getBalance] },
	{ value: 'account', name: 'Account', operations: [getAccounts] },
	{ value: 'consent', name: 'Consent', operations: [createConsent] },
	{ value: 'redemption', name: 'Redemption', operations: [createLink, reverse] },
];
