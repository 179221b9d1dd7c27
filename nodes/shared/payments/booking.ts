import { refusal } from '../transport/errorReplies';
import type { BankReply } from '../transport/request';
import { textAt } from '../values/records';
import { Refusal } from '../values/refusal';

/* Whether a 2xx answer to an instruction means sent, not sent or unknown. Every product asks here. */

/** What an answer says of the instruction, wherever its product keeps that. */
export interface Evidence {
	status: string | null;
	/** Anything that the bank gives only for an instruction that it has taken. */
	id: string | null;
	/** The bank's own words for a refusal. */
	reason?: string | null;
}

const TURNED_DOWN =
	/^(initiation)?(rejected|failed|failure|declined|denied|cancell?ed|unsuccessful)$/i;
const TAKEN =
	/^(accepted|initiation|pending|processing|inprogress|submitted|complete|success|redeem|refunded|reversed|reserved)/i;
const UNCLEAR = /error|unknown|timeout|timedout|maintenance|unavailable/i;
const NOTICE = /maintenance|unavailable|try again/i;

function asOneWord(status: string | null): string {
	return (status ?? '').replace(/[\s_-]/g, '');
}

export function saysTurnedDown(status: string | null): boolean {
	return TURNED_DOWN.test(asOneWord(status));
}

function showsBooking(reply: BankReply, { status, id }: Evidence): boolean {
	if (UNCLEAR.test(asOneWord(status))) return false;
	if (id !== null) return true;
	if (NOTICE.test(reply.bytes.toString())) return false;
	// 201, 202 and 204 say by themselves that the request was taken. Any proxy can answer 200.
	return TAKEN.test(asOneWord(status)) || [201, 202, 204].includes(reply.status);
}

/** Refuses an answer that turns the instruction down, and leaves in doubt one that shows no booking. */
export function checkBooked(reply: BankReply, evidence: Evidence): void {
	const { status, reason } = evidence;
	if (saysTurnedDown(status))
		throw refusal('rejected', reason ?? `its status is ${status}`, { bankCode: status ?? '' });
	if (showsBooking(reply, evidence)) return;
	const said = textAt(reply.body, 'message', 'Message', 'Data.Message', 'notice') ?? status;
	throw new Refusal(
		'unreadable',
		`The bank's answer does not show that it took the instruction${said ? `: ${said.slice(0, 200)}` : ''}`,
		'The bank may be busy with maintenance.',
		{ inDoubt: true, httpStatus: reply.status },
	);
}
