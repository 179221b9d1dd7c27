import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { count, date, dropdown, shownWhen } from '../../shared/execution/fields';
import type { Input } from '../../shared/execution/input';
import type { Kind } from '../../shared/payments/kinds';
import { badValue } from '../../shared/refusal';
import { momentOn, parseDay, parseDayToCome } from '../../shared/values/day';
import { wholeNumber } from '../../shared/values/text';
import { forKinds } from '../fields';

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const MONTHLY = ['monthly', 'monthEnd'];

function two(number: number | string): string {
	return String(number).padStart(2, '0');
}

function weekday(input: Input): string {
	return two(WEEKDAYS.findIndex((day) => day.toLowerCase() === input.choice('weekday')) + 1);
}

/** Each choice, and the standard's code for it. */
const FREQUENCIES: Record<string, [label: string, code: (input: Input) => string]> = {
	monthly: [
		'Monthly on a Day',
		(input) =>
			`IntrvlMnthDay:${two(input.choice('everyMonths'))}:${two(input.get('dayOfMonth', wholeNumber(1, 31)))}`,
	],
	monthEnd: [
		'Monthly on the Last Day',
		(input) => `IntrvlMnthDay:${two(input.choice('everyMonths'))}:-01`,
	],
	monthlyWeekday: [
		'Monthly on a Weekday',
		(input) => `WkInMnthDay:${two(input.get('weekOfMonth', wholeNumber(1, 5)))}:${weekday(input)}`,
	],
	weekly: [
		'Weekly',
		(input) => `IntrvlWkDay:${two(input.get('everyWeeks', wholeNumber(1, 9)))}:${weekday(input)}`,
	],
	daily: ['Every Day', () => 'EvryDay'],
	workingDays: ['Every Working Day', () => 'EvryWorkgDay'],
	everyFewDays: [
		'Every Few Days',
		(input) => `IntrvlDay:${two(input.get('everyDays', wholeNumber(2, 31)))}`,
	],
};

const recurringFields: INodeProperties[] = [
	dropdown(
		'Frequency',
		'frequency',
		Object.fromEntries(Object.entries(FREQUENCIES).map(([value, [label]]) => [value, label])),
		'How often the payment repeats',
	),
	...shownWhen(
		{ frequency: ['monthly'] },
		count('Day of Month', 'dayOfMonth', [1, 1, 31], 'The day on which to pay'),
	),
	...shownWhen(
		{ frequency: MONTHLY },
		dropdown(
			'Repeat',
			'everyMonths',
			{
				1: 'Every Month',
				2: 'Every 2 Months',
				3: 'Every Quarter',
				4: 'Every 4 Months',
				5: 'Every 5 Months',
				6: 'Every 6 Months',
				12: 'Every Year',
				24: 'Every 2 Years',
			},
			'The gap between payments',
		),
	),
	...shownWhen(
		{ frequency: ['monthlyWeekday'] },
		count(
			'Week of Month',
			'weekOfMonth',
			[1, 1, 5],
			'With 2 and Friday, it pays on the second Friday',
		),
	),
	...shownWhen(
		{ frequency: ['weekly', 'monthlyWeekday'] },
		dropdown(
			'Weekday',
			'weekday',
			Object.fromEntries(WEEKDAYS.map((day) => [day.toLowerCase(), day])),
			'The day on which to pay',
		),
	),
	...shownWhen(
		{ frequency: ['weekly'] },
		count('Weeks Between Payments', 'everyWeeks', [1, 1, 9], 'Enter 2 for every second week'),
	),
	...shownWhen(
		{ frequency: ['everyFewDays'] },
		count('Days Between Payments', 'everyDays', [2, 2, 31], 'Enter 10 for every tenth day'),
	),
	date('Start Date', 'startDate', 'The day of the first payment', { required: true }),
	dropdown(
		'Ends',
		'ends',
		{
			afterCount: 'After a Number of Payments',
			onDate: 'On a Date',
			never: 'When the Payer Cancels',
		},
		'When the payments stop',
	),
	...shownWhen(
		{ ends: ['afterCount'] },
		count('Number of Payments', 'numberOfPayments', [1, 12, 9999], 'Counting the first'),
	),
	...shownWhen(
		{ ends: ['onDate'] },
		date('End Date', 'endDate', 'The day of the last payment', { required: true }),
	),
];

export const scheduleFields: INodeProperties[] = [
	...forKinds(
		({ timing }) => timing === 'later',
		date('Payment Date', 'paymentDate', 'The South African day on which to pay', {
			required: true,
		}),
	),
	...forKinds(({ timing }) => timing === 'recurring', ...recurringFields),
];

function endOfOrder(input: Input, start: string): IDataObject {
	const ends = input.choice('ends');
	if (ends === 'afterCount')
		return { NumberOfPayments: String(input.get('numberOfPayments', wholeNumber(1, 9999))) };
	if (ends === 'never') return {};
	const end = input.get('endDate', parseDay);
	if (end < start)
		throw badValue(`'End Date' (${end}) is before 'Start Date' (${start})`, 'Choose a later day.');
	return { FinalPaymentDateTime: momentOn(end) };
}

export function scheduleOf(input: Input, { timing }: Kind): IDataObject {
	if (timing === 'now') return {};
	if (timing === 'later')
		return { RequestedExecutionDateTime: momentOn(input.get('paymentDate', parseDay)) };
	const start = input.get('startDate', parseDay);
	return {
		Frequency: FREQUENCIES[input.choice('frequency')][1](input),
		FirstPaymentDateTime: momentOn(start),
		...endOfOrder(input, start),
	};
}

export function checkNotPast(input: Input, { timing, reach }: Kind): void {
	input.optional('options.authoriseBy', parseDayToCome);
	if (reach === 'file') input.optional('options.fileDate', parseDayToCome);
	if (timing !== 'now') input.get(timing === 'later' ? 'paymentDate' : 'startDate', parseDayToCome);
}
