import { withOutputKeys } from '../../shared/actionNode';
import outputKeys from '../__schema__/fields.json';
import { account } from './account/Account.resource';
import { balance } from './balance/Balance.resource';
import { consent } from './consent/Consent.resource';
import { redemption } from './redemption/Redemption.resource';

export const resources = withOutputKeys([balance, account, consent, redemption], outputKeys);
