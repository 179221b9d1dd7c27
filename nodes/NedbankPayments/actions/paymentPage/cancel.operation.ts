import { pageOf, pageRowName, type PageStatus } from '../../../shared/approvals/paymentPage';
import { requiredRegister } from '../../../shared/money/records';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseReference } from '../../../shared/values/text';
import { noSuchPage, pageItem, pageReferenceField } from './common';

const TOO_LATE: Partial<Record<PageStatus, string>> = {
	Paid: 'This page had been paid already, so there was nothing to cancel.',
	Received: 'The register has this payment as booked, so there was nothing to cancel.',
	Confirming:
		'A payment for this page is with the bank already, and cannot be stopped. If it does not go through, the page is cancelled.',
};

export const cancelPage: ReadOperation = {
	value: 'cancel',
	name: 'Cancel',
	action: 'Cancel payment page',
	description: 'Close a page for good, such as when its invoice was paid by ordinary EFT',
	fields: [pageReferenceField],
	async read(input, { app }) {
		const reference = input.get('uniqueReference', parseReference);
		const register = requiredRegister(input.context, app);
		const { payment } = await register.report(pageRowName(app, reference), (now) => {
			const status = pageOf(now)?.status;
			return !status || status === 'Received' ? undefined : { type: 'cancel' };
		});
		const page = pageOf(payment);
		if (!page) throw noSuchPage(reference);
		const tooLate = TOO_LATE[page.status];
		if (tooLate) input.warn(tooLate);
		return pageItem(app, page);
	},
};
