import type { Resource } from '../../shared/execution/operation';
import { getAccount, getAccounts } from './account';
import { getBalance, getBalances } from './balance';
import { createAccountsConsent, getConsent } from './consent';
import { getCustomer } from './customer';
import { getStatements } from './statement';
import { getTransactions } from './transaction';

export const resources: Resource[] = [
	{ value: 'account', name: 'Account', operations: [getAccounts, getAccount] },
	{ value: 'balance', name: 'Balance', operations: [getBalance, getBalances] },
	{ value: 'consent', name: 'Consent', operations: [createAccountsConsent, getConsent] },
	{ value: 'customer', name: 'Customer', operations: [getCustomer] },
	{ value: 'statement', name: 'Statement', operations: [getStatements] },
	{ value: 'transaction', name: 'Transaction', operations: [getTransactions] },
];
