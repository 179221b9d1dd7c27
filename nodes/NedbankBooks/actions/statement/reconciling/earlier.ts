import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { at } from '../../../../shared/files/statements/cells';
import { parseLevel } from '../../../../shared/values/amount';
import { parseDay, type Day } from '../../../../shared/values/day';
import { asList, numberAt, textAt } from '../../../../shared/values/records';
import { attemptNow } from '../../../../shared/values/refusal';
import { grouped, type Movement } from './pairs';

/* The item of an earlier reconciliation, from which this one carries on. */

export interface Earlier {
	to: Day;
	bankBalance: number | null;
	notInBooks: Movement[];
	notOnStatement: Movement[];
}

export function isReconciliation({ json }: INodeExecutionData): boolean {
	return 'notOnStatement' in json && 'bankBalance' in json;
}

/** A data table keeps a list as text. */
function movementsIn(value: unknown): Movement[] {
	const parsed = attemptNow((): unknown => (typeof value === 'string' ? JSON.parse(value) : value));
	return asList(parsed.ok ? parsed.value : [{}]).map((line) => ({
		date: at('A date in the earlier reconciliation', () => parseDay(line.date)),
		amount: at('An amount in the earlier reconciliation', () => parseLevel(line.amount)),
		description: textAt(line, 'description'),
		reference: textAt(line, 'reference'),
	}));
}

/** The latest of those that end before `to`, so that running a month again does not carry on from itself. */
export function earlierIn(items: INodeExecutionData[], to: Day): Earlier | undefined {
	const endOf = (json: IDataObject): Day =>
		at("The 'to' of the earlier reconciliation", () => parseDay(json.to));
	const [latest] = items
		.filter(isReconciliation)
		.map(({ json }) => json)
		.filter((json) => endOf(json) < to)
		.reverse()
		.sort((a, b) => endOf(b).localeCompare(endOf(a)));
	return (
		latest && {
			to: endOf(latest),
			bankBalance: numberAt(latest, 'bankBalance'),
			notInBooks: movementsIn(latest.notInBooks || []),
			notOnStatement: movementsIn(latest.notOnStatement || []),
		}
	);
}

/** This month's lines, but for those that are carried forward already. */
export function without<T extends Movement>(lines: T[], carried: Movement[]): T[] {
	if (carried.length === 0) return lines;
	const keysOf = ({ date, amount }: Movement): string[] => [`${date} ${amount}`];
	const left = grouped(carried, keysOf);
	return lines.filter((line) => !left.get(keysOf(line)[0])?.pop());
}
