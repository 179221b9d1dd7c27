import type { INodeProperties } from 'n8n-workflow';

import { choices, codes, type Field } from '../shared/descriptions/fields';
import type { Result } from '../shared/operation/types';
import { statusEventId } from '../shared/payments/eventId';
import { KIND_LABELS, type KindName } from '../shared/payments/kinds';
import type { App } from '../shared/transport/app';
import { KNOWN_STATUSES } from '../shared/values/paymentStatus';

const EVENTS = {
	'payment.submitted': 'Payment Approved by Payer',
	'payment.status.updated': 'Payment Status Changed',
	'payment.declined': 'Payment Declined by Payer',
	'payment.failed': 'Payment Approved but Not Sent',
	'payment.unconfirmed': 'Payment Approved, Outcome Unknown',
	'redemption.submitted': 'Redemption Approved by Customer',
	'redemption.failed': 'Redemption Approved but Not Sent',
	'redemption.unconfirmed': 'Redemption Approved, Outcome Unknown',
	'wallet.result': 'Wallet Result Arrived',
};

/** Money can arrive with the payer's return or with a later status, so this choice spans events. */
export const PAID = 'paid';

/** The statuses of an approval to which the bank gave none. */
export const NOT_SENT = 'NotSent';
export const UNKNOWN = 'Unknown';

export type EventName = keyof typeof EVENTS;

export interface BankEvent {
	name: EventName;
	/** What the event is about: one payment, link or wallet request. */
	about: { type: KindName | 'link' | 'redemption' | 'wallet'; id: string };
	result: Result;
}

export function statusOf({ result }: BankEvent): string {
	return String(result.simple.status);
}

export function eventIdOf(app: App, event: BankEvent): string {
	return statusEventId(app, event.about.type, event.about.id, statusOf(event));
}

function several({ label, ...rest }: Field): INodeProperties {
	return { displayName: label, type: 'multiOptions', default: [], ...rest };
}

const hint = 'Leave it empty for all';

/** n8n's node panel lists each choice as a trigger of its own, under its `action`. */
const eventChoices = choices({ [PAID]: 'Payment Is Paid', ...EVENTS }).map((choice) => ({
	...choice,
	action: choice.value === PAID ? 'On payment paid' : `On ${choice.name.toLowerCase()}`,
}));

export const eventsField: INodeProperties = {
	...several({
		label: 'Events',
		name: 'events',
		options: eventChoices,
		description:
			'Which events start the workflow. Payment Is Paid starts it once for each payment. Approved payments go through whatever you choose.',
	}),
	hint,
};

export const statusesField: INodeProperties = {
	...several({
		label: 'Statuses',
		name: 'statuses',
		options: choices(codes(...KNOWN_STATUSES)),
		description:
			'Start the workflow only for these statuses. Paid is Accepted Settlement Completed, or Accepted Credit Settlement Completed.',
	}),
	hint,
};

export const kindsOption = several({
	label: 'Other Kinds to Look Up',
	name: 'kinds',
	options: choices(KIND_LABELS).slice(1),
	description:
		"The bank's events do not say what kind a payment is. For one that did not come through this trigger, these kinds are tried after Payment in South Africa.",
});
