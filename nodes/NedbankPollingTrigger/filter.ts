import type { INodeProperties } from 'n8n-workflow';

import { DIRECTIONS, fits } from '../shared/accounts/search';
import { dropdown, optionalText, toggle } from '../shared/descriptions/fields';
import type { Input } from '../shared/operation/input';
import type { Result } from '../shared/operation/types';
import { parseLevel } from '../shared/values/amount';
import { stageOf } from '../shared/values/movements';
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
	choices: DIRECTIONS,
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

export function isSameFilter(a: Filter, b: Filter): boolean {
	return Object.entries(b).every(([name, value]) => a[name as keyof Filter] === value);
}

/** A transaction that the bank rejected moved no money, so it passes no filter. */
export function passes(transaction: Result, filter: Filter): boolean {
	const stage = stageOf(transaction.simple);
	return (
		(stage === 'booked' || (stage === 'pending' && filter.includePending)) &&
		fits(transaction, { ...filter, most: Infinity, texts: [filter.text] })
	);
}
