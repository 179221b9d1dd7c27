import type { SUBJECTS } from '../approvals/state';
import { at } from '../bank/request';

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

type Row = [
	label: string,
	stem: string,
	idKey: string,
	Kind['reach'],
	Kind['timing'],
	hasFundsCheck: boolean,
];

// prettier-ignore
const TABLE: Record<KindName, Row> = {
	domestic: ['Payment in South Africa', 'domestic-payment', 'DomesticPaymentId', 'domestic', 'now', true],
	scheduled: ['Scheduled Payment', 'domestic-scheduled-payment', 'DomesticScheduledPaymentId', 'domestic', 'later', false],
	standingOrder: ['Standing Order', 'domestic-standing-order', 'DomesticStandingOrderId', 'domestic', 'recurring', false],
	international: ['International Payment', 'international-payment', 'InternationalPaymentId', 'international', 'now', true],
	internationalScheduled: ['International Scheduled Payment', 'international-scheduled-payment', 'InternationalScheduledPaymentId', 'international', 'later', true],
	internationalStandingOrder: ['International Standing Order', 'international-standing-order', 'InternationalStandingOrderId', 'international', 'recurring', false],
	file: ['Payment File', 'file-payment', 'FilePaymentId', 'file', 'now', false],
};

export const KINDS: Kind[] = Object.entries(TABLE).map(
	([name, [label, stem, idKey, reach, timing, hasFundsCheck]]) => ({
		name: name as KindName,
		label,
		stem,
		idKey,
		reach,
		timing,
		hasFundsCheck,
	}),
);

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
