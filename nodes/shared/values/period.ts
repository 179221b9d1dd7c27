import { businessDayBefore } from './businessDays';
import { addDays, type Day } from './day';

/** Both days are included. A missing end is open. */
export interface Period {
	from?: Day;
	to?: Day;
}

function firstOfMonth(day: Day): Day {
	return `${day.slice(0, 8)}01`;
}

function mondayOf(day: Day): Day {
	return addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
}

export const NAMED_PERIODS: Record<string, (today: Day) => Period> = {
	all: () => ({}),
	today: (today) => ({ from: today, to: today }),
	yesterday: (today) => ({ from: addDays(today, -1), to: addDays(today, -1) }),
	// It ends with yesterday, so that the reports of all business days hold each day once.
	sinceLastBusinessDay: (today) => ({ from: businessDayBefore(today), to: addDays(today, -1) }),
	last7Days: (today) => ({ from: addDays(today, -6), to: today }),
	last30Days: (today) => ({ from: addDays(today, -29), to: today }),
	lastWeek: (today) => ({ from: addDays(mondayOf(today), -7), to: addDays(mondayOf(today), -1) }),
	thisMonth: (today) => ({ from: firstOfMonth(today), to: today }),
	lastMonth: (today) => {
		const to = addDays(firstOfMonth(today), -1);
		return { from: firstOfMonth(to), to };
	},
};

export function includes({ from, to }: Period, day: Day): boolean {
	return (!from || day >= from) && (!to || day <= to);
}
