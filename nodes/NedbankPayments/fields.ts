import type { INodeProperties } from 'n8n-workflow';

import { dropdown, notice, shownWhen, text } from '../shared/execution/fields';
import { KIND_LABELS, KINDS, type Kind } from '../shared/payments/kinds';

export type KindTest = (kind: Kind) => boolean;

export function kindsWhere(test: KindTest): string[] {
	return KINDS.filter(test).map(({ name }) => name);
}

/** Shows the fields only for some kinds of payment, in 'Options' too. */
export function forKinds(test: KindTest, ...fields: INodeProperties[]): INodeProperties[] {
	return shownWhen({ '/kind': kindsWhere(test) }, ...fields);
}

export const notInGuideNotice = notice(
	'guideNotice',
	"Nedbank's guide does not cover this kind of payment. It is only in the bank's technical reference, so ask the bank whether your app can use it.",
);

export const kindFields: INodeProperties[] = [
	dropdown('Kind', 'kind', KIND_LABELS, "Nedbank's guide covers only Payment in South Africa"),
	...forKinds(({ name }) => name !== 'domestic', notInGuideNotice),
];

export const paymentIdField = text(
	'Payment ID',
	'paymentId',
	'26381573',
	"The paymentId from the Nedbank Trigger's output",
);

export const consentIdField = text(
	'Consent ID',
	'consentId',
	'01JF3K8ZQ4T6V9XB2M5N7P0RSD',
	'The consentId from the output of Create Link',
);
