import { withOutputKeys, type Resource } from '../../shared/actionNode';
import keys from '../__schema__/fields.json';
import { account } from './account/Account.resource';
import { balance } from './balance/Balance.resource';
import { consent } from './consent/Consent.resource';
import { customer } from './customer/Customer.resource';
import { report } from './report/Report.resource';
import { statement } from './statement/Statement.resource';
import { transaction } from './transaction/Transaction.resource';

export const resources: Resource[] = withOutputKeys(
	[account, balance, consent, customer, report, statement, transaction],
	keys,
);
