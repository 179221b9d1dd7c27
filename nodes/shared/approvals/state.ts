import { createHmac, timingSafeEqual } from 'node:crypto';

import type { App } from '../transport/app';
import { keyFor } from './secrets';

/* The `state` of an approval link, as base64url. Format 1:
 *   version (1 byte) | subject (1) | flags (1) | expiry in minutes (4) | texts joined by 0x00 | MAC (16)
 * With the bank's 26-character consent ID that is 66 characters. */

const VERSION = 1;
const HEAD_BYTES = 7;
const MAC_BYTES = 16;
const MINUTE_MS = 60_000;

/** Positions are stored in links: add at the end only. */
export const SUBJECTS = [
	'domestic',
	'scheduled',
	'standingOrder',
	'international',
	'internationalScheduled',
	'internationalStandingOrder',
	'file',
	'redemption',
] as const;
const FLAGS = ['checkFunds', 'namesPayer', 'testUrl'] as const;

export interface ApprovalState {
	subject: (typeof SUBJECTS)[number];
	flags: Partial<Record<(typeof FLAGS)[number], boolean>>;
	expiresAt: number;
	consentId: string;
	/** What the bank cannot tell us again on the return. */
	extras: string[];
}

/** A payment's extras are its reference, and then the payment page that it was started from. */
export function pageIdIn({ subject, extras }: ApprovalState): string | undefined {
	return subject === 'redemption' ? undefined : extras[1];
}

function macOf(app: App, content: Buffer): Buffer {
	return createHmac('sha256', keyFor(app, 'state')).update(content).digest().subarray(0, MAC_BYTES);
}

export function writeState(app: App, state: ApprovalState): string {
	const flags = FLAGS.reduce((bits, flag, at) => bits | (state.flags[flag] ? 1 << at : 0), 0);
	const head = Buffer.from([VERSION, SUBJECTS.indexOf(state.subject), flags, 0, 0, 0, 0]);
	head.writeUInt32BE(Math.floor(state.expiresAt / MINUTE_MS), 3);
	const content = Buffer.concat([head, Buffer.from([state.consentId, ...state.extras].join('\0'))]);
	return Buffer.concat([content, macOf(app, content)]).toString('base64url');
}

/** Undefined unless this app wrote exactly this text. The caller checks the expiry. */
export function readState(app: App, text: unknown): ApprovalState | undefined {
	if (typeof text !== 'string') return undefined;
	const bytes = Buffer.from(text, 'base64url');
	if (bytes.length <= HEAD_BYTES + MAC_BYTES || bytes.toString('base64url') !== text)
		return undefined;
	const content = bytes.subarray(0, -MAC_BYTES);
	if (!timingSafeEqual(macOf(app, content), bytes.subarray(-MAC_BYTES))) return undefined;
	const subject = SUBJECTS[content[1]];
	if (content[0] !== VERSION || !subject) return undefined;
	const [consentId, ...extras] = content.subarray(HEAD_BYTES).toString().split('\0');
	return {
		subject,
		flags: Object.fromEntries(FLAGS.map((flag, at) => [flag, (content[2] & (1 << at)) > 0])),
		expiresAt: content.readUInt32BE(3) * MINUTE_MS,
		consentId,
		extras,
	};
}
