import type { INodeProperties } from 'n8n-workflow';

import { dropdown, notice, shownWhen, text, toggle } from '../shared/descriptions/fields';
import { KIND_LABELS, KINDS, type Kind } from '../shared/payments/kinds';

export type KindTest = (kind: Kind) => boolean;

export function kindsWhere(test: KindTest): string[] {
	return KINDS.filter(test).map(({ name }) => name);
}

/** Shows the fields only for some kinds of payment, in 'Options' too. */
export function forKinds(test: KindTest, ...fields: INodeProperties[]): INodeProperties[] {
	return shownWhen({ '/kind': kindsWhere(test) }, ...fields);
}

const FROM_1_1 = { '@version': [{ _cnd: { gte: 1.1 } }] };

export const showAllOption = toggle({
	label: 'Show All Options',
	name: 'showAll',
	description:
		"Whether to offer the rest of the Open Banking standard's options too: the payer's account, approvers, addresses and fraud checks. They count only while this is on.",
	default: true,
	noDataExpression: true,
	displayOptions: { show: FROM_1_1 },
});

/** Options that few people need. From version 1.1 they are behind 'Show All Options'. */
export function folded(...options: INodeProperties[]): INodeProperties[] {
	return [
		...shownWhen({ '@version': [1] }, ...options),
		...shownWhen({ ...FROM_1_1, showAll: [true] }, ...options),
	];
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
