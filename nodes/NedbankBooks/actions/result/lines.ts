import type { IDataObject } from 'n8n-workflow';

import { isTurnedDown } from '../../../shared/values/paymentStatus';
import { asList, numberAt, textAt } from '../../../shared/values/records';
import type { Count, GroupName } from './groups';

/* Reads the items of a money step into one line for each payment. Nothing is "not sent" by default. */

export interface Line {
	group: GroupName;
	/** A step that was stopped is no payment, and counts as none. */
	count?: Count;
	name: string | null;
	reference: string | null;
	amount: number | null;
	currency: string;
	points: number | null;
	note: string;
	/** Only the bank's word. */
	paid: boolean;
	bankId: string | null;
	link: string | null;
}

type Verdict = Pick<Line, 'group' | 'count'> & { note?: string };

const VERDICTS = {
	sentNow: { group: 'sentNow', count: 'sentNow' },
	sentBefore: { group: 'sentBefore', count: 'sentBefore' },
	filedNow: { group: 'filedNow', count: 'filed' },
	filedBefore: { group: 'filedBefore', count: 'filed' },
	notSent: { group: 'notSent', count: 'notSent' },
	dryRun: { group: 'dryRun', count: 'notSent' },
	held: { group: 'held', count: 'notSent' },
	waiting: { group: 'waiting', count: 'waiting' },
	unknown: { group: 'unknown', count: 'unknown' },
} satisfies Record<string, Verdict>;

const NO_OUTCOME =
	"The item does not say what became of it. Put this step straight after the one that pays, and leave that one's 'Simplify' on.";

const IN_WORDS = new Map([
	['REDEEMABLE', 'The cash is ready to be drawn.'],
	['Accepted', 'The bank has accepted it, and has not confirmed it as paid.'],
	['Pending', 'The bank has not completed it yet.'],
	['AcceptedSettlementInProcess', 'The bank has not completed it yet.'],
]);

function sentences(...parts: Array<string | null | undefined>): string {
	return parts.flatMap((part) => (part ? [/[.?!]$/.test(part) ? part : `${part}.`] : [])).join(' ');
}

function lineOf(json: IDataObject, { note = '', ...verdict }: Verdict): Line {
	const link = verdict.count === 'waiting' ? textAt(json, 'approvalUrl', 'pageUrl') : null;
	return {
		...verdict,
		name: textAt(
			json,
			...(json.pageUrl ? ['customer'] : []),
			'payeeName',
			'recipientName',
			'to',
			'mobileNumber',
		),
		reference: textAt(json, 'uniqueReference', 'invoiceNumber'),
		amount: numberAt(json, 'amount'),
		currency: textAt(json, 'currency') ?? 'ZAR',
		points: numberAt(json, 'points'),
		note,
		paid: json.paid === true,
		bankId: textAt(json, 'paymentId', 'orderId', 'redemptionId', 'refundId', 'transactionId'),
		link: link && /^https?:\/\//i.test(link) ? link : null,
	};
}

/** What an outcome means when this run did nothing about the payment. */
function standing(outcome: unknown): Verdict {
	if (outcome === 'sent') return VERDICTS.sentBefore;
	if (outcome === 'filed') return VERDICTS.filedBefore;
	return outcome === 'notSent' ? VERDICTS.notSent : VERDICTS.unknown;
}

function errorLine(json: IDataObject): Line {
	const [details] = asList(json.details);
	const said = textAt(json, 'error', 'error.message')?.replace(/ \[item \d+\]/, '');
	const note = sentences(said, textAt(json, 'message'));
	// On its error output, n8n adds the fields of the item that went in.
	const about = { ...json, ...details, paid: false };
	if (!details?.reason) return lineOf(about, { ...VERDICTS.unknown, note });
	if (!details.outcome) return lineOf(about, { group: 'stopped', note });
	const verdict = standing(details.outcome);
	const wasUsed = details.outcome === 'sent' || details.outcome === 'filed';
	if (!wasUsed) return lineOf(about, { ...verdict, note });
	// Another row stopped the run, and this one was in order.
	if (details.reason === 'cancelled') return lineOf(about, verdict);
	return lineOf(about, { ...verdict, group: 'refused', note });
}

function sentVerdict(json: IDataObject): Verdict {
	const verdict = json.repeat === true ? VERDICTS.sentBefore : VERDICTS.sentNow;
	if (json.mismatch)
		return { ...verdict, group: 'mismatch', note: sentences(textAt(json, 'mismatch')) };
	if (json.paid === true) return { ...verdict, note: 'The bank confirms it.' };
	const status = textAt(json, 'status');
	if (!status || status === 'AlreadyDone') return verdict;
	return { ...verdict, note: IN_WORDS.get(status) ?? `The bank's status is ${status}.` };
}

function pageVerdict(json: IDataObject): Verdict {
	const note = sentences(textAt(json, 'summary') ?? `Its status is ${String(json.status)}`);
	if (json.status === 'Open') return { group: 'pageOpen', count: 'waiting', note };
	const isUnpaid = json.status === 'Cancelled' || json.status === 'Ended';
	return { group: 'pageClosed', count: isUnpaid ? 'notSent' : 'sentBefore', note };
}

function verdictOf(json: IDataObject): Verdict {
	const { outcome, status } = json;
	if (json.pageUrl) return pageVerdict(json);
	if (json.dryRun === true) return outcome === 'notSent' ? VERDICTS.dryRun : standing(outcome);
	if (outcome === 'unknown' || status === 'Unknown')
		return { ...VERDICTS.unknown, note: sentences(textAt(json, 'reason')) };
	if (outcome === 'filed') return json.repeat === false ? VERDICTS.filedNow : VERDICTS.filedBefore;
	if (json.mismatch || json.paid === true) return sentVerdict(json);
	if (isTurnedDown(status) || status === 'NotSent') {
		const note = sentences(textAt(json, 'reason') ?? `Its status is ${String(status)}`);
		return { ...VERDICTS.notSent, note };
	}
	if (outcome === 'sent' || /\.(submitted|status\.updated)$/.test(String(json.event)))
		return sentVerdict(json);
	if (json.approvalUrl || json.ticket) {
		const note = json.repeat === true ? 'This is the link that was made before.' : '';
		return { ...VERDICTS.waiting, note };
	}
	if (outcome === 'notSent')
		return { ...VERDICTS.notSent, note: sentences(textAt(json, 'reason')) };
	if (status === 'AlreadyDone')
		return { ...VERDICTS.unknown, note: 'A link was made before, and may have been used.' };
	return { ...VERDICTS.unknown, note: outcome ? `It stands as ${String(outcome)}.` : NO_OUTCOME };
}

/** An import file is one item for many payments. */
function fileLines(json: IDataObject): Line[] {
	const made = json.outcome === 'filed' && json.repeat !== true;
	const verdict = json.dryRun ? VERDICTS.dryRun : made ? VERDICTS.filedNow : standing(json.outcome);
	const references = Array.isArray(json.references) ? json.references : [];
	const payments = json.payments
		? asList(json.payments)
		: references.map((uniqueReference: string) => ({ uniqueReference }));
	return [
		...payments.map((one) => lineOf(one, verdict)),
		...asList(json.leftOut).map((one) => lineOf(one, standing(one.outcome))),
	];
}

function heldLines(json: IDataObject): Line[] {
	return asList(json.held).map((one) => {
		const isOut = one.outcome !== undefined && one.outcome !== 'notSent';
		const verdict = isOut ? standing(one.outcome) : VERDICTS.held;
		return lineOf(one, { ...verdict, note: sentences(textAt(one, 'reason')) });
	});
}

function isFile(json: IDataObject): boolean {
	return Array.isArray(json.leftOut) || Array.isArray(json.references);
}

/** A payment run as Prepare and Approve give it. */
function isPlan(json: IDataObject): boolean {
	const isUnpaid = !json.error && !json.outcome && !json.dryRun && !json.references;
	return isUnpaid && json.runId !== undefined && Array.isArray(json.payments);
}

/** A payment run that waits, or a reconciliation, has a page of its own on its first item. */
export function bringsPage(items: IDataObject[]): boolean {
	const [first] = items;
	if (!first?.title || !first.summaryHtml || items.some(({ error }) => error)) return false;
	return !isPlan(first) || items.length === 1;
}

export function linesOf(items: IDataObject[]): Line[] {
	// Beside the items of Pay, the plan only adds what was held back.
	const isOnlyPlanned = items.every(isPlan);
	return items.flatMap((json) => {
		if (json.error) return [errorLine(json)];
		if (isFile(json) && !isPlan(json)) return [...fileLines(json), ...heldLines(json)];
		if (!isPlan(json)) return [lineOf(json, verdictOf(json)), ...heldLines(json)];
		const note = 'It is in a payment run that this step did not pay.';
		const planned = isOnlyPlanned ? asList(json.payments) : [];
		return [...planned.map((one) => lineOf(one, { ...VERDICTS.held, note })), ...heldLines(json)];
	});
}
