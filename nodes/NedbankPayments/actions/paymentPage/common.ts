import { text } from '../../../shared/descriptions/fields';
import { qrCodePng } from '../../../shared/files/qrCode';
import type { ItemInput } from '../../../shared/operation/input';
import type { Result } from '../../../shared/operation/types';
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

export async function withQrCode(input: ItemInput, item: Result): Promise<Result> {
	const { pageUrl: url, uniqueReference } = item.simple;
	const fileName = `pay-${String(uniqueReference).replace(/[^\w-]+/g, '-')}.png`;
	const qrCode = await input.attach({ bytes: qrCodePng(String(url)), type: 'image/png' }, fileName);
	return { ...item, binary: { qrCode } };
}
