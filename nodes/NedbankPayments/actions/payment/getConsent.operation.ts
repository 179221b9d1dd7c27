import { linkOptions, validHoursOf } from '../../../shared/approvals/link';
import type { ReadOperation } from '../../../shared/operation/types';
import { kindNamed } from '../../../shared/payments/kinds';
import { fetchConsent, paymentItem } from '../../../shared/payments/payment';
import { localTime } from '../../../shared/values/day';
import { dataOf } from '../../../shared/values/records';
import { parseId } from '../../../shared/values/text';
import { consentIdField, kindFields } from '../../fields';
import { awaitsApproval, endOfLink } from '../../link/standing';

const hoursOption = linkOptions.filter(({ name }) => name === 'validHours')[0];

export const getConsent: ReadOperation = {
	value: 'getConsent',
	name: 'Get Link Status',
	action: 'Get payment link status',
	description: 'See whether a link is still open, has expired, was declined or has been used',
	fields: [...kindFields, consentIdField],
	options: [
		{
			...hoursOption,
			description:
				'What the link was made with. It is needed only for a link from version 1 of this node, as later ones keep it themselves.',
		},
	],
	async read(input, bank) {
		const kind = kindNamed(input.choice('kind'));
		const hours = validHoursOf(input);
		const raw = dataOf(await fetchConsent(bank, kind, input.get('consentId', parseId)));
		const { simple } = paymentItem(kind, raw);
		const end = endOfLink(raw, hours);
		const isWaiting = awaitsApproval(simple.status);
		if (isWaiting && end === undefined)
			input.warn('The bank does not say when the link was made, so it may have expired.');
		const hasExpired = isWaiting && end !== undefined && Date.now() >= end;
		return {
			simple: { ...simple, status: hasExpired ? 'Expired' : simple.status },
			raw,
			added: { open: isWaiting && !hasExpired, expiresAt: end ? localTime(end) : null },
		};
	},
};
