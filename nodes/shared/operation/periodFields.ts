import type { INodeProperties } from 'n8n-workflow';

import { date, dropdown, shownWhen } from '../descriptions/fields';
import { parseDay, today } from '../values/day';
import { NAMED_PERIODS, type Period } from '../values/period';
import { badValue } from '../values/refusal';
import type { Input } from './input';

export const periodFields: INodeProperties[] = [
	dropdown({
		label: 'Period',
		name: 'period',
		choices: {
			all: 'Any Time',
			today: 'Today',
			yesterday: 'Yesterday',
			sinceLastBusinessDay: 'Since the Last Business Day',
			last7Days: 'Last 7 Days',
			last30Days: 'Last 30 Days',
			lastWeek: 'Last Week (Monday to Sunday)',
			thisMonth: 'This Month',
			lastMonth: 'Last Month',
			custom: 'Custom Dates',
		},
		description:
			'In South African days, whatever the time zone of n8n. The last 7 and 30 days include today. Since the Last Business Day ends with yesterday, so on a Monday it is Friday to Sunday.',
	}),
	...shownWhen(
		{ period: ['custom'] },
		date({ label: 'From', name: 'from', description: 'The first day to include' }),
		date({
			label: 'To',
			name: 'to',
			description: 'The last day to include. All of that day counts.',
		}),
	),
];

export function periodOf(input: Input): Period {
	const name = input.choice('period');
	if (name !== 'custom') return NAMED_PERIODS[name](today());
	const to = input.optional('to', parseDay);
	const from = to ? input.optional('from', parseDay) : input.get('from', parseDay);
	if (from && to && from > to)
		throw badValue(`'From' (${from}) is after 'To' (${to})`, 'Swap the two dates.');
	return { from, to };
}
