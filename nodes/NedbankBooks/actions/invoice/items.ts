import { createHash } from 'node:crypto';
import type { IDataObject, INodeExecutionData, IPairedItemData } from 'n8n-workflow';

import { originalOf } from './earlier';
import type { Invoice, Payment } from './records';
import type { Match, Query, Results } from './Results';

export const OUTPUTS = ['Matched', 'To Review', 'Unmatched'];
const MOST_CANDIDATES = 10;

/** Every output has the same first keys, so that they can share one sheet. */
function jsonOf(result: string, reason: string, payment?: Payment, invoice?: Invoice): IDataObject {
	return {
		result,
		invoiceNumber: invoice?.number || null,
		customer: invoice?.customer ?? null,
		allocated: 0,
		outstanding: invoice ? invoice.owed / 100 : null,
		reason,
		date: payment?.date ?? null,
		amount: typeof payment?.cents === 'number' ? payment.cents / 100 : null,
		currency: payment?.currency ?? invoice?.currency,
		reference: payment?.texts[0] ?? null,
		transactionId: payment?.id ?? null,
	};
}

function pairsOf(payment?: Payment, invoice?: Invoice): IPairedItemData | IPairedItemData[] {
	const pairs = [{ item: payment?.index ?? -1 }, { item: invoice?.index ?? -1, input: 1 }].filter(
		({ item }) => item >= 0,
	);
	return pairs.length === 1 ? pairs[0] : pairs;
}

/**
 * A stored format: tables are updated by `matchId`. It is the line's own mark and the row's place
 * among the line's rows, so the first Matched row replaces the one that went to review. A repeat
 * has place 0, and so replaces nothing.
 */
class MatchIds {
	private readonly lines = new Map<Payment, { mark: string; rows: number }>();
	private readonly twins = new Map<string, number>();

	next(payment: Payment, isRepeat: boolean): string {
		const line = this.lines.get(payment) ?? { mark: this.markOf(payment, isRepeat), rows: 0 };
		this.lines.set(payment, line);
		return `${line.mark}-${isRepeat ? 0 : ++line.rows}`;
	}

	private markOf({ id, date, cents, texts }: Payment, isRepeat: boolean): string {
		const content = JSON.stringify([id ?? texts[0], date, cents]);
		// A repeat without an ID stands for a line that has its mark already.
		const counts = !isRepeat || !id;
		const nth = (this.twins.get(content) ?? 0) + Number(counts);
		this.twins.set(content, nth);
		return createHash('sha256').update(`${content} ${nth}`).digest('hex').slice(0, 16);
	}
}

/** `isRemembered` adds the keys with which the items can come back as earlier matches. */
export function itemsOf(
	results: Results,
	unpaid: Invoice[],
	isRemembered: boolean,
): INodeExecutionData[][] {
	const ids = new MatchIds();
	const finished = (
		json: IDataObject,
		from: Partial<Match> | Partial<Query>,
		invoice?: Invoice,
	): IDataObject => {
		if (!isRemembered) return json;
		const { payment, kind = null } = from;
		return Object.assign(json, {
			description: payment?.texts.at(-1) ?? null,
			accountId: payment?.accountId ?? null,
			dueDate: invoice?.dueDate ?? null,
			kind,
			matchId: payment ? ids.next(payment, kind === 'repeat') : null,
			original: originalOf(json),
		});
	};
	const matchItem = (match: Match): INodeExecutionData => {
		const { payment, invoice, reason } = match;
		const json = jsonOf(OUTPUTS[0], reason, payment, invoice);
		for (const key of ['allocated', 'outstanding', 'writtenOff', 'overpaid'] as const)
			json[key] = match[key] / 100;
		if (isRemembered) json.discount = match.discount / 100;
		return { json: finished(json, match, invoice), pairedItem: pairsOf(payment, invoice) };
	};
	const queryItem = (result: string, query: Query): INodeExecutionData => {
		const { payment, candidates, reason, customer } = query;
		const invoice = candidates.length === 1 ? candidates[0] : undefined;
		const json = jsonOf(result, reason, payment, invoice);
		json.customer ??= customer?.name ?? null;
		json.candidates = candidates.slice(0, MOST_CANDIDATES).map(({ number }) => number);
		return { json: finished(json, query, invoice), pairedItem: pairsOf(payment) };
	};
	const unpaidItem = (invoice: Invoice): INodeExecutionData => {
		const json = jsonOf(OUTPUTS[2], 'No payment was matched to this invoice.', undefined, invoice);
		return {
			json: finished({ ...json, candidates: [] }, {}, invoice),
			pairedItem: pairsOf(undefined, invoice),
		};
	};
	// Repeats are numbered first, as the lines that they stand for came first.
	const unmatched = results.unmatched.map((query) => queryItem(OUTPUTS[2], query));
	return [
		results.matched.map(matchItem),
		results.toReview.map((query) => queryItem(OUTPUTS[1], query)),
		[...unmatched, ...unpaid.map(unpaidItem)],
	];
}
