import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { amountOf, at, textOf } from '../../../shared/files/statements/cells';
import { isFitId } from '../../../shared/files/statements/fitId';
import type { Entry } from '../../../shared/files/statements/types';
import type { Cell } from '../../../shared/files/table';
import { withoutFiles } from '../../../shared/operation/itemFiles';
import { instantOf, localTime, parseDay, type Day } from '../../../shared/values/day';
import { textAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { isBlank, parseCurrency } from '../../../shared/values/text';

/** An input item from Statement → Read, Transaction → Get Many or the polling trigger. */
export interface Transaction extends Omit<Entry, 'date' | 'amount'> {
	index: number;
	/** Null where the bank's own value could not be read. */
	date: Day | null;
	amount: number | null;
	isBooked: boolean;
	transactionId: string | null;
}

/** n8n's 'Always Output Data' gives one such item in place of none. */
export function isEmptyItem({ json }: INodeExecutionData): boolean {
	return Object.values(withoutFiles(json)).every(isBlank);
}

function textIn(json: IDataObject, key: string): string | null {
	return json[key] === undefined ? null : textOf(textAt(json, key) ?? '') || null;
}

/** Null at midnight, which is how a day with no time is written. */
function timeOfDay(value: unknown): string | null {
	const instant = instantOf(value);
	const time = instant === undefined ? null : localTime(instant);
	return time?.includes('T00:00:00') ? null : time;
}

export function transactionsIn(items: INodeExecutionData[]): Transaction[] {
	const days = new Map<unknown, Day>();
	const dayOf = (value: unknown): Day =>
		days.get(value) ?? (days.set(value, parseDay(value)).get(value) as Day);

	return items.flatMap((item, index) => {
		const { json } = item;
		if (isEmptyItem(item)) return [];
		if (!('amount' in json)) {
			throw badValue(
				`Item ${index} is not a transaction: it has no 'amount'`,
				"Connect Statement → Read or Transaction → Get Many, with 'Simplify' on, to this node's first input.",
			);
		}
		const read = <T>(key: string, parse: (value: Cell) => T): T | null =>
			isBlank(json[key])
				? null
				: at(`The '${key}' of transaction item ${index}`, () => parse(json[key] as Cell));
		const transactionId = textIn(json, 'transactionId');
		return {
			index,
			date: read('date', dayOf),
			amount: read('amount', amountOf),
			currency: json.currency === 'ZAR' ? 'ZAR' : (read('currency', parseCurrency) ?? 'ZAR'),
			description: textIn(json, 'description'),
			reference: textIn(json, 'reference'),
			balance: read('balance', amountOf),
			bookedAt: timeOfDay(json.bookedAt),
			accountId: textIn(json, 'accountId'),
			isBooked: /^(booked|book)?$/i.test(textIn(json, 'status') ?? ''),
			transactionId: transactionId ?? textIn(json, 'eventId'),
			id: isFitId(transactionId) ? transactionId : undefined,
			account: textIn(json, 'account'),
			taxType: textIn(json, 'taxType'),
		};
	});
}
