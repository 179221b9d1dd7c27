import type { Resource } from '../../shared/actionNode';
import { account } from './account/Account.resource';
import { balance } from './balance/Balance.resource';
import { consent } from './consent/Consent.resource';
import { customer } from './customer/Customer.resource';
import { statement } from './statement/Statement.resource';
import { transaction } from './transaction/Transaction.resource';

export const resources: Resource[] = [account, balance, consent, customer, statement, transaction];
