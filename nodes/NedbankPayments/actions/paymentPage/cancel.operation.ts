import {
	pageOf,
	pageRowName,
	type PageStatus,
	type PaymentPage,
} from '../../../shared/approvals/paymentPage';
import type { Changes } from '../../../shared/money/register/columns';
import { requiredRegister } from '../../../shared/money/register/Register';
import type { ReadOperation } from '../../../shared/operation/types';
import { localTime } from '../../../shared/values/day';
import { parseReference } from '../../../shared/values/text';
import { noSuchPage, pageItem, pageReferenceField } from './common';

const TOO_LATE: Partial<Record<PageStatus, string>> = {
	Paid: 'This page had been paid already, so there was nothing to cancel.',
	Received: 'The register has this payment as booked, so there was nothing to cancel.',
	Confirming:
		'A payment for this page is with the bank already, and cannot be stopped. If it does not go through, the page is cancelled.',
};

function cancelling(page: PaymentPage | undefined): Changes | undefined {
	if (!page || page.details.cancelledAt || ['Paid', 'Received'].includes(page.status))
		return undefined;
	const extra = JSON.stringify({ ...page.details, cancelledAt: localTime(Date.now()) });
	// A payment that is under way keeps its claim on the row.
	return page.status === 'Confirming'
		? { extra }
		: { extra, stage: 'cancelled', status: 'Cancelled' };
}

export const cancelPage: ReadOperation = {
	value: 'cancel',
	name: 'Cancel',
	action: 'Cancel payment page',
	description: 'Close a page for good, such as when its invoice was paid by ordinary EFT',
	fields: [pageReferenceField],
	async read(input, { app }) {
		const reference = input.get('uniqueReference', parseReference);
		const register = requiredRegister(input.context, app);
		const { row } = await register.write(pageRowName(app, reference), (now) =>
			cancelling(pageOf(now)),
		);
		const page = pageOf(row);
		if (!page) throw noSuchPage(reference);
		const tooLate = TOO_LATE[page.status];
		if (tooLate) input.warn(tooLate);
		return pageItem(app, page);
	},
};
