import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { dropdown, optionalText, toggle } from '../shared/descriptions/fields';
import type { Input } from '../shared/operation/input';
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

export const directionField = dropdown({
	label: 'Direction',
	name: 'direction',
	choices: { any: 'Money In or Out', in: 'Money In', out: 'Money Out' },
	description: 'Which transactions start the workflow',
});

export const filterOptions: INodeProperties[] = [
	optionalText({
		label: 'Minimum Amount',
		name: 'minimumAmount',
		example: '500',
		description: 'Leave out smaller transactions, in or out',
	}),
	optionalText({
		label: 'Reference Contains',
		name: 'referenceContains',
		example: 'INV-',
		description: 'Text to look for in the reference or description, in any letter case',
	}),
	toggle({
		label: 'Include Pending',
		name: 'includePending',
		description:
			'Whether to also output a transaction while it is pending. It comes again once it is booked.',
	}),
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
