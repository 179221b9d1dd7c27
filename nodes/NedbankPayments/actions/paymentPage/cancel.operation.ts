import { pageItem } from '../../../shared/approvals/pageItems';
import { changePage } from '../../../shared/approvals/pageRows';
import {
	pageRowName,
	type PageStatus,
	type PaymentPage,
} from '../../../shared/approvals/paymentPage';
import { requiredRegister } from '../../../shared/money/records';
import type { PaymentEvent } from '../../../shared/money/events';
import type { ReadOperation } from '../../../shared/operation/types';
import { localTime } from '../../../shared/values/day';
import { parseReference } from '../../../shared/values/text';
import { noSuchPage, pageReferenceField } from './common';

const TOO_LATE: Partial<Record<PageStatus, string>> = {
	Paid: 'This page had been paid already, so there was nothing to cancel.',
	Received: 'The register has this invoice as settled, so there was nothing to cancel.',
	Confirming:
		'A payment for this page is with the bank already, and cannot be stopped. If it does not go through, the page is cancelled.',
};

function cancelling(page: PaymentPage | undefined): PaymentEvent | undefined {
	if (!page || page.details.cancelledAt || ['Paid', 'Received'].includes(page.status))
		return undefined;
	if (!page.row.paid && page.row.stage !== 'returned') return { type: 'cancel' };
	// The row's own payment stands. Only the asking for the rest ends.
	const details = { ...page.details, cancelledAt: localTime(Date.now()) };
	return { type: 'note', facts: { page: details }, detail: 'Its page was cancelled' };
}

export const cancelPage: ReadOperation = {
	value: 'cancel',
	name: 'Cancel',
	action: 'Cancel payment page',
	description: 'Close a page for good, such as when its invoice is withdrawn',
	fields: [pageReferenceField],
	async read(input, { app }) {
		const reference = input.get('uniqueReference', parseReference);
		const register = requiredRegister(input.context, app);
		const { page } = await changePage(register, pageRowName(app, reference), cancelling);
		if (!page) throw noSuchPage(reference);
		const tooLate = TOO_LATE[page.status];
		if (tooLate) input.warn(tooLate);
		return pageItem(app, page);
	},
};
