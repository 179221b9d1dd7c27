import { compactDecrypt } from 'jose/jwe/compact/decrypt';
import { CompactEncrypt } from 'jose/jwe/compact/encrypt';
import type { IDataObject } from 'n8n-workflow';

import { keyFor } from '../approvals/secrets';
import { text } from '../descriptions/fields';
import type { Input } from '../operation/input';
import type { App } from '../transport/app';
import { localTime } from '../values/day';
import { attempt, badValue } from '../values/refusal';
import { parseLine } from '../values/text';

/* Everything in this file is a stored format: tickets wait in executions and in users' sheets. */

/** One call that needs the owner's approval, checked and ready to send. */
export interface WalletRequest {
	walletId: string;
	/** The intent's `Data`, beside the wallet's ID. */
	intent: { Permissions: [string]; Amount?: string; ToWalletId?: string };
	method: 'GET' | 'POST' | 'DELETE';
	/** What follows the wallet's own path. */
	path: string;
	body?: IDataObject;
	/** How to read the answer. */
	answer: 'wallet' | 'booking' | 'reservation' | 'reservations' | 'release';
	summary: IDataObject;
	/** Only where money moves. */
	money?: { operation: string; reference: string; amount?: number };
}

export interface Approval {
	callbackId: string;
	subscriptionId: string;
}

export interface Ticket extends Approval {
	version: 1;
	issuedAt: number;
	expiresAt: number;
	/** A ticket for opening a wallet has none. */
	request?: WalletRequest;
}

export const ticketField = text({
	label: 'Ticket',
	name: 'ticket',
	example: 'eyJhbGciOiJkaXIi…',
	description: "The ticket from the step whose 'Approval' was Request Approval",
});

/** Encrypted, as the IDs inside are all that the app needs to get the wallet's token. */
export async function seal(app: App, ticket: Ticket): Promise<string> {
	return await new CompactEncrypt(Buffer.from(JSON.stringify(ticket)))
		.setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
		.encrypt(keyFor(app, 'ticket'));
}

/** A decoder ignores padding and spare bits, so several texts would open as one ticket. */
function isAsWritten(part: string): boolean {
	return Buffer.from(part, 'base64url').toString('base64url') === part;
}

export async function openTicket(input: Input, app: App): Promise<Ticket> {
	const sealed = input.get('ticket', parseLine);
	const opened = await attempt(async () => {
		const allowed = { keyManagementAlgorithms: ['dir'], contentEncryptionAlgorithms: ['A256GCM'] };
		const { plaintext } = await compactDecrypt(sealed, keyFor(app, 'ticket'), allowed);
		return JSON.parse(Buffer.from(plaintext).toString()) as Ticket;
	});
	if (opened.ok && opened.value.version === 1 && sealed.split('.').every(isAsWritten))
		return opened.value;
	throw badValue(
		"'Ticket' is incomplete, was changed, or was made with another 'Client Secret'",
		'Use the whole ticket with the credential that made it, or request approval again.',
	);
}

export function checkNotExpired({ expiresAt }: Ticket): void {
	if (expiresAt < Date.now()) {
		throw badValue(
			`'Ticket' expired on ${localTime(expiresAt).slice(0, 10)}`,
			'Request approval again.',
		);
	}
}
