import { pageItem } from '../../../shared/approvals/pageItems';
import { readPage } from '../../../shared/approvals/pageRows';
import { pageRowName } from '../../../shared/approvals/paymentPage';
import { requiredRegister } from '../../../shared/money/records';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseReference } from '../../../shared/values/text';
import { noSuchPage, pageReferenceField, withQrCode } from './common';

export const getPage: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get payment page',
	description: 'See what is still owed on a page, and get its link and QR code again',
	fields: [pageReferenceField],
	async read(input, { app }) {
		const reference = input.get('uniqueReference', parseReference);
		const register = requiredRegister(input.context, app);
		const page = await readPage(register, await register.find(pageRowName(app, reference)));
		if (!page) throw noSuchPage(reference);
		return await withQrCode(input, pageItem(app, page));
	},
};
