import { pageOf, pageRowName } from '../../../shared/approvals/paymentPage';
import { requiredRegister } from '../../../shared/money/records';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseReference } from '../../../shared/values/text';
import { noSuchPage, pageItem, pageReferenceField, withQrCode } from './common';

export const getPage: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get payment page',
	description: 'See whether a page has been paid, and get its link and QR code again',
	fields: [pageReferenceField],
	async read(input, { app }) {
		const reference = input.get('uniqueReference', parseReference);
		const register = requiredRegister(input.context, app);
		const page = pageOf(await register.find(pageRowName(app, reference)));
		if (!page) throw noSuchPage(reference);
		return await withQrCode(input, pageItem(app, page));
	},
};
