import { createConsent, transactionsFromOption } from '../../../shared/accounts/consent';
import type { ReadOperation } from '../../../shared/operation/types';

export const createAccountsConsent: ReadOperation = {
	...createConsent,
	options: [...(createConsent.options ?? []), transactionsFromOption],
};
