import type { Resource } from '../../../shared/actionNode';
import { createLink } from './createLink.operation';
import { downloadFile } from './downloadFile.operation';
import { downloadReport } from './downloadReport.operation';
import { getPayment } from './get.operation';
import { getConsent } from './getConsent.operation';
import { getDetails } from './getDetails.operation';

export const payment: Resource = {
	value: 'payment',
	name: 'Payment',
	operations: [createLink, getPayment, getConsent, getDetails, downloadFile, downloadReport],
};
