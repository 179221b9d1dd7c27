import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { dropdown, optionalText, toggle } from '../shared/execution/fields';
import type { Input } from '../shared/execution/input';
import { parseLevel } from '../shared/values/amount';
import { parseLine } from '../shared/values/text';

/** Which transactions start the workflow. It is kept in static data. */
export interface Filter {
	direction: string;
	least: number;
	/** In lower case. */
	text: string;
	includePending: boolean;
}

export const directionField = dropdown(
	'Direction',
	'direction',
	{ any: 'Money In or Out', in: 'Money In', out: 'Money Out' },
	'Which transactions start the workflow',
);

export const filterOptions: INodeProperties[] = [
	optionalText(
		'Minimum Amount',
		'minimumAmount',
		'500',
		'Leave out smaller transactions, in or out',
	),
	optionalText(
		'Reference Contains',
		'referenceContains',
		'INV-',
		'Text to look for in the reference or description, in any letter case',
	),
	toggle(
		'Include Pending',
		'includePending',
		'Whether to also output a transaction while it is pending. It comes again once it is booked.',
	),
];

export function filterOf(input: Input): Filter {
	return {
		direction: input.choice('direction'),
		least: Math.abs(input.optional('options.minimumAmount', parseLevel) ?? 0),
		text: input.optional('options.referenceContains', parseLine)?.toLowerCase() ?? '',
		includePending: input.isOn('options.includePending'),
	};
}

export function isPending({ status }: IDataObject): boolean {
	return /^pending$/i.test(String(status));
}

/** A transaction that the bank rejected moved no money, so it passes no filter. */
export function passes(transaction: IDataObject, filter: Filter): boolean {
	const { direction, least, text, includePending } = filter;
	const amount = Number(transaction.amount);
	const words = [transaction.reference, transaction.description].join('\n').toLowerCase();
	return (
		!/^rejected$/i.test(String(transaction.status)) &&
		(includePending || !isPending(transaction)) &&
		(direction === 'any' || (direction === 'in' ? amount > 0 : amount < 0)) &&
		Math.abs(amount) >= least &&
		words.includes(text)
	);
}
