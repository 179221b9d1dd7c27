import type { ReadOperation } from '../../../shared/operation/types';
import { paymentPath } from '../../../shared/payments/kinds';
import { notInGuideNotice, paymentIdField } from '../../fields';
import { download, FILE, outputOption } from './download';

export const downloadReport: ReadOperation = {
	value: 'downloadReport',
	name: 'Download File Report',
	action: 'Download payment file report',
	description: "Get the bank's report on each payment in a file",
	fields: [notInGuideNotice, paymentIdField],
	options: [outputOption],
	read: async (input, bank) =>
		await download(
			input,
			bank,
			'paymentId',
			(id) => `${paymentPath(FILE, id)}/report-file`,
			'report',
		),
};
