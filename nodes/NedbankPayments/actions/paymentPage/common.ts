import { pageUrl, type PaymentPage } from '../../../shared/approvals/paymentPage';
import { text } from '../../../shared/descriptions/fields';
import { qrCodePng } from '../../../shared/files/qrCode';
import { outcomeOf } from '../../../shared/money/payment';
import type { ItemInput } from '../../../shared/operation/input';
import type { Result } from '../../../shared/operation/types';
import type { App } from '../../../shared/transport/app';
import { Refusal } from '../../../shared/values/refusal';

export const pageReferenceField = text({
	label: 'Unique Reference',
	name: 'uniqueReference',
	example: 'INV-1001',
	description: 'The reference that the page was created with',
});

export function noSuchPage(reference: string): Refusal {
	return new Refusal(
		'notFound',
		`No payment page has the 'Unique Reference' "${reference}"`,
		'Check the reference. A link from Payment → Create Link is not a page.',
	);
}

/** A page is ours and not the bank's, so 'Simplify' changes nothing. */
export function pageItem(app: App, { id, row, details, status }: PaymentPage): Result {
	const record = {
		pageUrl: pageUrl(app, id),
		status,
		paid: status === 'Paid',
		uniqueReference: row.reference,
		amount: row.amount,
		currency: row.currency,
		payeeName: row.payeeName,
		description: details.description ?? null,
		endDate: details.endDate ?? null,
		paymentId: outcomeOf(row) === 'notSent' ? null : row.paymentId,
	};
	return { simple: record, raw: record };
}

export async function withQrCode(input: ItemInput, item: Result): Promise<Result> {
	const { pageUrl: url, uniqueReference } = item.simple;
	const fileName = `pay-${String(uniqueReference).replace(/[^\w-]+/g, '-')}.png`;
	const qrCode = await input.attach({ bytes: qrCodePng(String(url)), type: 'image/png' }, fileName);
	return { ...item, binary: { qrCode } };
}
