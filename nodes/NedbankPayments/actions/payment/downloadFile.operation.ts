import type { ReadOperation } from '../../../shared/operation/types';
import { consentPath } from '../../../shared/payments/kinds';
import { consentIdField, notInGuideNotice } from '../../fields';
import { download, FILE, outputOption } from './download';

export const downloadFile: ReadOperation = {
	value: 'downloadFile',
	name: 'Download File',
	action: 'Download payment file',
	description: 'Get back the payment file that the bank holds for a link',
	fields: [notInGuideNotice, consentIdField],
	options: [outputOption],
	read: async (input, bank) =>
		await download(input, bank, 'consentId', (id) => `${consentPath(FILE, id)}/file`, 'payments'),
};
