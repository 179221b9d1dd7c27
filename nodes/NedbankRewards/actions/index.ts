import type { Resource } from '../../shared/actionNode';
import { account } from './account/Account.resource';
import { balance } from './balance/Balance.resource';
import { consent } from './consent/Consent.resource';
import { redemption } from './redemption/Redemption.resource';

export const resources: Resource[] = [balance, account, consent, redemption];
