import { withOutputKeys } from '../../shared/actionNode';
import outputKeys from '../__schema__/fields.json';
import { account } from './account/Account.resource';
import { bank } from './bank/Bank.resource';
import { branch } from './branch/Branch.resource';
import { importFile } from './importFile/ImportFile.resource';
import { transfer } from './transfer/Transfer.resource';
import { voucher } from './voucher/Voucher.resource';

export const resources = withOutputKeys(
	[transfer, importFile, voucher, account, bank, branch],
	outputKeys,
);
