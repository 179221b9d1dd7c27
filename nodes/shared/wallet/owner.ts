import type { IDataObject } from 'n8n-workflow';

import { SUBSCRIPTIONS } from '../transport/auth/consents';
import type { Bank } from '../transport/Bank';
import { refusal } from '../transport/errorReplies';
import { at, GENERAL_SCOPE, type TokenSource } from '../transport/request';
import { HOUR_MS } from '../values/day';
import { dataOf, textAt } from '../values/records';
import { attempt, Refusal } from '../values/refusal';
import { statusIn, WALLET } from './results';
import type { Ticket, WalletRequest } from './ticket';

/* Asking a wallet's owner for their PIN, and collecting the token that it earns. */

const FIRST_GRANT = 'urn:ietf:params:oauth:grant-type:jwt-bearer';
const REFRESH_GRANT = 'refresh_token';
const STILL_WAITING = /\b(pending|awaiting|not yet)/i;
const CLOSED = /declin|reject|expir|time|fail|cancel/i;
const ASK_AGAIN = 'Ask for approval again if it is still wanted.';

export function walletPath(walletId: string, rest = ''): string {
	return WALLET + at`/wallets/${walletId}` + rest;
}

export function needed(record: unknown, ...paths: string[]): string {
	const value = textAt(record, ...paths);
	if (value === null) throw refusal('unreadable', `it holds no ${paths[0]}`, { inDoubt: false });
	return value;
}

function promptFor({ intent, summary }: WalletRequest): string {
	if (intent.Permissions[0] === 'ReadBalance') return 'Allow your balance to be read';
	const to = summary.to ? ` to ${String(summary.to)}` : '';
	return intent.Amount ? `Approve R${intent.Amount}${to}` : 'Approve a change to your wallet';
}

/** Tells the bank what is to be approved, and gives the ID of that. */
export async function createIntent(
	bank: Bank,
	{ walletId, intent }: WalletRequest,
): Promise<string> {
	const body = { Data: { ...intent, WalletId: walletId } };
	const answer = await bank.json({ path: SUBSCRIPTIONS, auth: GENERAL_SCOPE, body });
	return needed(answer, 'Data.subscription_id');
}

/** Puts the prompt on the owner's phone. */
export async function promptOwner(
	bank: Bank,
	request: WalletRequest,
	subscriptionId: string,
): Promise<IDataObject> {
	const { walletId } = request;
	const prompt = await bank.json({
		path: walletPath(walletId, '/identity/customer/approve'),
		auth: GENERAL_SCOPE,
		headers: { 'x-nb-subscription-id': subscriptionId },
		body: { Message: promptFor(request), Channel: '412', WalletID: walletId },
	});
	return dataOf(prompt);
}

/** Refuses unless the owner may still answer. */
export function checkStillOpen(status: string | null): void {
	if (!CLOSED.test(status ?? '')) return;
	const what = /expir|time/i.test(status ?? '')
		? 'did not answer before the prompt expired'
		: 'declined';
	throw new Refusal('declined', `The wallet's owner ${what}`, ASK_AGAIN, {
		bankCode: status ?? undefined,
	});
}

export function notApprovedYet(
	seconds: number,
	advice = "Run it again, or raise 'Wait for Approval (Seconds)' under 'Options'.",
): Refusal {
	return new Refusal(
		'declined',
		`The wallet's owner did not approve within ${seconds} second${seconds === 1 ? '' : 's'}`,
		advice,
	);
}

/** The usual advice for a consent that has ended is about the OAuth2 credential, which wallets do not use. */
export function inWalletWords(refused: Refusal): Refusal {
	const { kind, message, facts } = refused;
	const hasEnded = kind === 'reconnect' || (kind === 'declined' && facts.httpStatus === 403);
	return hasEnded ? new Refusal('declined', message, ASK_AGAIN, facts) : refused;
}

/** The bank's answer, which holds a token once the owner has approved. */
async function tokenBy(
	bank: Bank,
	ticket: Ticket,
	walletId: string,
	grant: string,
): Promise<unknown> {
	const headers = {
		'x-nb-subscription-id': ticket.subscriptionId,
		'callback-id': ticket.callbackId,
		'wallet-id': walletId,
		redirect_uri: bank.app.redirectUrl.replace(/[^!-~]+/g, encodeURIComponent),
		grant_type: grant,
		scope: 'openid,ias,bcustomers,wallet,onboarding',
	};
	const asked = await attempt(
		async () =>
			await bank.json({
				path: walletPath(walletId, '/identity/customer/approve'),
				auth: GENERAL_SCOPE,
				headers,
			}),
	);
	if (asked.ok) return asked.value;
	if (STILL_WAITING.test(asked.refusal.message)) return {};
	throw inWalletWords(asked.refusal);
}

/** A refreshed token reads the wallet itself and nothing else, so other reads get the first or none. */
async function firstAnswerForRead(bank: Bank, ticket: Ticket, walletId: string): Promise<unknown> {
	const asked = await attempt(async () => await tokenBy(bank, ticket, walletId, FIRST_GRANT));
	if (asked.ok) return asked.value;
	if (asked.refusal.kind !== 'declined') throw asked.refusal;
	throw new Refusal(
		'declined',
		asked.refusal.message,
		"After its first hour a ticket serves only Wallet → Get. Set 'Approval' to Ask and Wait.",
		asked.refusal.facts,
	);
}

/** Only an approval to read can be refreshed, and a ticket does not know if it was used before. */
async function answerNow(
	bank: Bank,
	ticket: Ticket,
	{ walletId, answer }: WalletRequest,
): Promise<unknown> {
	if (answer === 'reservations') return await firstAnswerForRead(bank, ticket, walletId);
	if (answer !== 'wallet') return await tokenBy(bank, ticket, walletId, FIRST_GRANT);
	const isNew = Date.now() - ticket.issuedAt < HOUR_MS;
	const [likely, other] = isNew ? [FIRST_GRANT, REFRESH_GRANT] : [REFRESH_GRANT, FIRST_GRANT];
	const first = await attempt(async () => await tokenBy(bank, ticket, walletId, likely));
	// A refresh that gives no token does not say what the owner did, and the first grant does.
	if (first.ok && (isNew || textAt(first.value, 'access_token'))) return first.value;
	const second = await attempt(async () => await tokenBy(bank, ticket, walletId, other));
	if (second.ok && (!isNew || textAt(second.value, 'access_token'))) return second.value;
	if (first.ok) return first.value;
	throw first.refusal;
}

/** Null while the owner has not answered. */
async function tokenNow(
	bank: Bank,
	ticket: Ticket,
	request: WalletRequest,
): Promise<string | null> {
	const answer = await answerNow(bank, ticket, request);
	checkStillOpen(statusIn(answer));
	return textAt(answer, 'access_token');
}

/** Waits up to `seconds` for the owner's PIN. */
export async function approvedToken(
	bank: Bank,
	ticket: Ticket,
	request: WalletRequest,
	seconds: number,
): Promise<TokenSource> {
	const collect = async (wait: number): Promise<string> => {
		const found = await bank.stopping.poll(
			wait,
			async () => await tokenNow(bank, ticket, request),
			Boolean,
		);
		if (found) return found;
		throw notApprovedYet(seconds);
	};
	let token = await collect(seconds);
	return {
		get: async () => token,
		renew: async () => {
			token = await collect(0);
		},
	};
}
