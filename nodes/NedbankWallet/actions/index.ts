import { withOutputKeys } from '../../shared/actionNode';
import outputKeys from '../__schema__/fields.json';
import { approval } from './approval/Approval.resource';
import { payment } from './payment/Payment.resource';
import { prepaid } from './prepaid/Prepaid.resource';
import { referenceData } from './referenceData/ReferenceData.resource';
import { reservation } from './reservation/Reservation.resource';
import { wallet } from './wallet/Wallet.resource';

export const resources = withOutputKeys(
	[wallet, payment, approval, reservation, prepaid, referenceData],
	outputKeys,
);
