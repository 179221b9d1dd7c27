import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { count, date, dropdown, shownWhen } from '../../shared/descriptions/fields';
import type { Input } from '../../shared/operation/input';
import type { Kind } from '../../shared/payments/kinds';
import { momentOn, parseDay, parseDayToCome } from '../../shared/values/day';
import { badValue } from '../../shared/values/refusal';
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
	dropdown({
		label: 'Frequency',
		name: 'frequency',
		choices: Object.fromEntries(
			Object.entries(FREQUENCIES).map(([value, [label]]) => [value, label]),
		),
		description: 'How often the payment repeats',
	}),
	...shownWhen(
		{ frequency: ['monthly'] },
		count({
			label: 'Day of Month',
			name: 'dayOfMonth',
			min: 1,
			default: 1,
			max: 31,
			description: 'The day on which to pay',
		}),
	),
	...shownWhen(
		{ frequency: MONTHLY },
		dropdown({
			label: 'Repeat',
			name: 'everyMonths',
			choices: {
				1: 'Every Month',
				2: 'Every 2 Months',
				3: 'Every Quarter',
				4: 'Every 4 Months',
				5: 'Every 5 Months',
				6: 'Every 6 Months',
				12: 'Every Year',
				24: 'Every 2 Years',
			},
			description: 'The gap between payments',
		}),
	),
	...shownWhen(
		{ frequency: ['monthlyWeekday'] },
		count({
			label: 'Week of Month',
			name: 'weekOfMonth',
			min: 1,
			default: 1,
			max: 5,
			description: 'With 2 and Friday, it pays on the second Friday',
		}),
	),
	...shownWhen(
		{ frequency: ['weekly', 'monthlyWeekday'] },
		dropdown({
			label: 'Weekday',
			name: 'weekday',
			choices: Object.fromEntries(WEEKDAYS.map((day) => [day.toLowerCase(), day])),
			description: 'The day on which to pay',
		}),
	),
	...shownWhen(
		{ frequency: ['weekly'] },
		count({
			label: 'Weeks Between Payments',
			name: 'everyWeeks',
			min: 1,
			default: 1,
			max: 9,
			description: 'Enter 2 for every second week',
		}),
	),
	...shownWhen(
		{ frequency: ['everyFewDays'] },
		count({
			label: 'Days Between Payments',
			name: 'everyDays',
			min: 2,
			default: 2,
			max: 31,
			description: 'Enter 10 for every tenth day',
		}),
	),
	date({
		label: 'Start Date',
		name: 'startDate',
		description: 'The day of the first payment',
		required: true,
	}),
	dropdown({
		label: 'Ends',
		name: 'ends',
		choices: {
			afterCount: 'After a Number of Payments',
			onDate: 'On a Date',
			never: 'When the Payer Cancels',
		},
		description: 'When the payments stop',
	}),
	...shownWhen(
		{ ends: ['afterCount'] },
		count({
			label: 'Number of Payments',
			name: 'numberOfPayments',
			min: 1,
			default: 12,
			max: 9999,
			description: 'Counting the first',
		}),
	),
	...shownWhen(
		{ ends: ['onDate'] },
		date({
			label: 'End Date',
			name: 'endDate',
			description: 'The day of the last payment',
			required: true,
		}),
	),
];

export const scheduleFields: INodeProperties[] = [
	...forKinds(
		({ timing }) => timing === 'later',
		date({
			label: 'Payment Date',
			name: 'paymentDate',
			description: 'The South African day on which to pay',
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
