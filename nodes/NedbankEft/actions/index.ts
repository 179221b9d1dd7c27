import type { Resource } from '../../shared/actionNode';
import { account } from './account/Account.resource';
import { bank } from './bank/Bank.resource';
import { branch } from './branch/Branch.resource';
import { transfer } from './transfer/Transfer.resource';
import { voucher } from './voucher/Voucher.resource';

export const resources: Resource[] = [transfer, voucher, account, bank, branch];
