import type { SUBJECTS } from '../approvals/state';
import { at } from '../transport/request';

export type KindName = Exclude<(typeof SUBJECTS)[number], 'redemption'>;

export interface Kind {
	name: KindName;
	label: string;
	/** The path is this plus `s`, and the consent's is this plus `-consents`. */
	stem: string;
	idKey: string;
	reach: 'domestic' | 'international' | 'file';
	timing: 'now' | 'later' | 'recurring';
	hasFundsCheck: boolean;
}

export const KINDS: Kind[] = [
	{
		name: 'domestic',
		label: 'Payment in South Africa',
		stem: 'domestic-payment',
		idKey: 'DomesticPaymentId',
		reach: 'domestic',
		timing: 'now',
		hasFundsCheck: true,
	},
	{
		name: 'scheduled',
		label: 'Scheduled Payment',
		stem: 'domestic-scheduled-payment',
		idKey: 'DomesticScheduledPaymentId',
		reach: 'domestic',
		timing: 'later',
		hasFundsCheck: false,
	},
	{
		name: 'standingOrder',
		label: 'Standing Order',
		stem: 'domestic-standing-order',
		idKey: 'DomesticStandingOrderId',
		reach: 'domestic',
		timing: 'recurring',
		hasFundsCheck: false,
	},
	{
		name: 'international',
		label: 'International Payment',
		stem: 'international-payment',
		idKey: 'InternationalPaymentId',
		reach: 'international',
		timing: 'now',
		hasFundsCheck: true,
	},
	{
		name: 'internationalScheduled',
		label: 'International Scheduled Payment',
		stem: 'international-scheduled-payment',
		idKey: 'InternationalScheduledPaymentId',
		reach: 'international',
		timing: 'later',
		hasFundsCheck: true,
	},
	{
		name: 'internationalStandingOrder',
		label: 'International Standing Order',
		stem: 'international-standing-order',
		idKey: 'InternationalStandingOrderId',
		reach: 'international',
		timing: 'recurring',
		hasFundsCheck: false,
	},
	{
		name: 'file',
		label: 'Payment File',
		stem: 'file-payment',
		idKey: 'FilePaymentId',
		reach: 'file',
		timing: 'now',
		hasFundsCheck: false,
	},
];

export const KIND_LABELS = Object.fromEntries(KINDS.map(({ name, label }) => [name, label]));

export function kindNamed(name: string): Kind {
	return KINDS.find((kind) => kind.name === name) ?? KINDS[0];
}

const PREFIX = '/open-banking/v3.1/pisp';

export function paymentPath({ stem }: Kind, paymentId?: string): string {
	return `${PREFIX}/${stem}s${paymentId ? at`/${paymentId}` : ''}`;
}

export function consentPath({ stem }: Kind, consentId?: string): string {
	return `${PREFIX}/${stem}-consents${consentId ? at`/${consentId}` : ''}`;
}
