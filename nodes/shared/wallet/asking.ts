import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { count, dropdown, optionalText, shownWhen } from '../descriptions/fields';
import type { Input } from '../operation/input';
import type { Result } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { DAY_MS, localTime } from '../values/day';
import { textAt } from '../values/records';
import { parseWebAddress, wholeNumber } from '../values/text';
import { createIntent, needed, promptOwner } from './owner';
import { seal, type Ticket, type WalletRequest } from './ticket';

/* The two ways of getting approval: in one step that waits, or in two with a ticket between. */

const USUAL_WAIT_SECONDS = 120;
const MOST_WAIT_SECONDS = 900;
/** The bank renews an approval to read for 30 days. */
const READ_TICKET_DAYS = 30;
const TICKET_DAYS = 7;

export function approvalField(more: Record<string, string> = {}): INodeProperties {
	return dropdown({
		label: 'Approval',
		name: 'approval',
		choices: { wait: 'Ask and Wait', request: 'Request Approval', ...more },
		description:
			"Ask and Wait prompts the owner's phone and goes on when they enter their PIN. Request Approval only asks, and outputs a link to send them and a ticket for Approval → Complete.",
		noDataExpression: true,
	});
}

export const waitOption = count({
	label: 'Wait for Approval (Seconds)',
	name: 'waitSeconds',
	min: 1,
	default: USUAL_WAIT_SECONDS,
	max: MOST_WAIT_SECONDS,
	description: 'How long the owner has to enter their PIN',
});

export const approvalOptions: INodeProperties[] = [
	waitOption,
	...shownWhen(
		{ '/approval': ['request'] },
		optionalText({
			label: 'Return URL',
			name: 'returnUrl',
			example: 'https://example.com/thanks',
			description:
				"Where the owner's browser goes after the link. With a Wait node's resume URL, the workflow goes on as soon as they answer.",
		}),
	),
];

export interface Asking {
	/** The step ends with the link and the ticket. */
	isRequest: boolean;
	seconds: number;
	returnUrl?: string;
}

export function waitSecondsOf(input: Input): number {
	return (
		input.optional('options.waitSeconds', wholeNumber(1, MOST_WAIT_SECONDS)) ?? USUAL_WAIT_SECONDS
	);
}

export function askingOf(input: Input): Asking {
	return {
		isRequest: input.choice('approval') === 'request',
		seconds: waitSecondsOf(input),
		returnUrl: input.optional('options.returnUrl', parseWebAddress),
	};
}

export function ticketFor(
	prompt: IDataObject,
	subscriptionId = '',
	request?: WalletRequest,
): Ticket {
	const issuedAt = Date.now();
	const days = request?.intent.Permissions[0] === 'ReadBalance' ? READ_TICKET_DAYS : TICKET_DAYS;
	return {
		version: 1,
		issuedAt,
		expiresAt: issuedAt + days * DAY_MS,
		callbackId: needed(prompt, 'CallbackId'),
		subscriptionId,
		request,
	};
}

export async function ticketKeys(bank: Bank, ticket: Ticket): Promise<IDataObject> {
	return { ticket: await seal(bank.app, ticket), ticketExpiresAt: localTime(ticket.expiresAt) };
}

/** The output of Request Approval. */
export async function requested(
	bank: Bank,
	{ returnUrl }: Asking,
	prompt: IDataObject,
	ticket: Ticket,
): Promise<Result> {
	const link = textAt(prompt, 'AuthUrl');
	const back =
		link && returnUrl
			? `${link.includes('?') ? '&' : '?'}redirect_uri=${encodeURIComponent(returnUrl)}`
			: '';
	return {
		simple: {
			status: 'AwaitingApproval',
			...(ticket.request?.money && { paid: false }),
			...ticket.request?.summary,
		},
		raw: prompt,
		added: { approvalUrl: link && link + back, ...(await ticketKeys(bank, ticket)) },
	};
}

/** Prompts the owner. Gives the bank's answer, and the ticket to wait on. */
export async function ask(
	bank: Bank,
	request: WalletRequest,
	knownIntent?: string,
): Promise<{ prompt: IDataObject; ticket: Ticket }> {
	// Collecting the token needs it, and the owner should not be asked in vain.
	void bank.app.redirectUrl;
	const subscriptionId = knownIntent ?? (await createIntent(bank, request));
	const prompt = await promptOwner(bank, request, subscriptionId);
	return { prompt, ticket: ticketFor(prompt, subscriptionId, request) };
}
