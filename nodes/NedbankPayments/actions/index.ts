import type { Resource } from '../../shared/execution/operation';
import { createLink } from './createLink';
import { downloadFile, downloadReport } from './download';
import { getConsent, getDetails, getPayment } from './get';
import { createRefund, getRefund } from './refund';

export const resources: Resource[] = [
	{
		value: 'payment',
		name: 'Payment',
		operations: [createLink, getPayment, getConsent, getDetails, downloadFile, downloadReport],
	},
	{ value: 'refund', name: 'Refund', operations: [createRefund, getRefund] },
];
