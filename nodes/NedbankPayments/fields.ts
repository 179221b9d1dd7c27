import type { INodeProperties } from 'n8n-workflow';

import { dropdown, notice, shownWhen, text } from '../shared/descriptions/fields';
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
	dropdown({
		label: 'Kind',
		name: 'kind',
		choices: KIND_LABELS,
		description: "Nedbank's guide covers only Payment in South Africa",
	}),
	...forKinds(({ name }) => name !== 'domestic', notInGuideNotice),
];

export const paymentIdField = text({
	label: 'Payment ID',
	name: 'paymentId',
	example: '26381573',
	description: "The paymentId from the Nedbank Trigger's output",
});

export const consentIdField = text({
	label: 'Consent ID',
	name: 'consentId',
	example: '01JF3K8ZQ4T6V9XB2M5N7P0RSD',
	description: 'The consentId from the output of Create Link',
});
