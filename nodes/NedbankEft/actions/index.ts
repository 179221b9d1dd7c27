import { withOutputKeys } from '../../shared/actionNode';
import outputKeys from '../__schema__/fields.json';
import { account } from './account/Account.resource';
import { bank } from './bank/Bank.resource';
import { branch } from './branch/Branch.resource';
import { importFile } from './importFile/ImportFile.resource';
import { payee } from './payee/Payee.resource';
import { paymentRun } from './paymentRun/PaymentRun.resource';
import { transfer } from './transfer/Transfer.resource';
import { voucher } from './voucher/Voucher.resource';

export const resources = withOutputKeys(
	[transfer, importFile, paymentRun, payee, voucher, account, bank, branch],
	outputKeys,
);
