import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import { sum } from '../values/amount';
import { addDays, today, type Day } from '../values/day';
import { amountOf, eventTimeAt, listAt, signedAmount, textAt } from '../values/records';

/** Within one day: the latest first, and what can be spent before what is booked. */
const TYPES = [
	'InterimAvailable',
	'CurrentBalance',
	'InterimBooked',
	'InterimCleared',
	'ClosingAvailable',
	'ClosingBooked',
	'ClosingCleared',
	'Expected',
	'OpeningAvailable',
	'OpeningBooked',
	'OpeningCleared',
	'PreviouslyClosedBooked',
];

/** Whatever the spacing, letter case or prefix, as in "UK.OBIE.Closing Balance". */
export function isOfType(entry: IDataObject, type: string): boolean {
	return typeOf(entry) === type.toLowerCase();
}

function typeOf(entry: IDataObject): string {
	return (textAt(entry, 'Type') ?? '').replace(/^.*\.|[\s_-]/g, '').toLowerCase();
}

/** A closing balance with no date is yesterday's at best. */
function dayOf(balance: IDataObject): Day {
	const usual = addDays(today(), typeOf(balance).includes('clos') ? -1 : 0);
	return eventTimeAt(balance, 'DateTime')?.slice(0, 10) ?? usual;
}

/** A line of the type Available is what is left of the others, and not a further one. */
function totalOf(lines: IDataObject[]): number | null {
	const granted = lines.filter((line) => !isOfType(line, 'Available'));
	const amounts = (granted.length > 0 ? granted : lines).map(amountOf);
	return amounts.includes(null) ? null : sum(amounts.map((amount) => Math.abs(amount ?? 0)));
}

function ownMoney(balance: IDataObject): number | null {
	const included = listAt(balance, 'CreditLine').filter(({ Included }) =>
		/^true$/i.test(String(Included)),
	);
	const [stated, borrowed] = [signedAmount(balance), totalOf(included)];
	if (stated === null || borrowed === null) return null;
	return borrowed ? sum([stated, -borrowed]) : stated;
}

/** The best account of the holder's money now comes first. */
function ranked(balances: IDataObject[]): IDataObject[] {
	const place = (one: IDataObject): number =>
		TYPES.findIndex((type) => isOfType(one, type)) + 1 || Infinity;
	const doubt = (one: IDataObject): number => {
		if (ownMoney(one) === null) return 3;
		const isForecast = isOfType(one, 'Expected') && dayOf(one) > today();
		if (isForecast || typeOf(one).startsWith('forward')) return 2;
		return place(one) === Infinity ? 1 : 0;
	};
	const day = (one: IDataObject): Day => (dayOf(one) > today() ? today() : dayOf(one));
	return [...balances].sort(
		(a, b) => doubt(a) - doubt(b) || day(b).localeCompare(day(a)) || place(a) - place(b) || 0,
	);
}

/** `others` are the account's balances, best first, for what this one does not say itself. */
export function balanceItem(
	raw: IDataObject,
	accountId: string,
	others: IDataObject[] = [],
): Result {
	const all = [raw, ...others];
	const spendable = all.find(
		(one) => /(?<!forward)available/.test(typeOf(one)) && dayOf(one) >= dayOf(raw),
	);
	const lines = all.map((one) => listAt(one, 'CreditLine')).find((found) => found.length > 0);
	const simple = {
		accountId: textAt(raw, 'AccountId') ?? accountId,
		amount: ownMoney(raw),
		available: signedAmount(spendable),
		creditLine: lines ? totalOf(lines) : null,
		currency: textAt(raw, 'Amount.Currency'),
		type: textAt(raw, 'Type'),
		asOf: eventTimeAt(raw, 'DateTime'),
	};
	return { simple, raw };
}

export function readBalances(
	balances: IDataObject[],
	accountId: string,
	allTypes: boolean,
): { results: Result[]; oddities: string[] } {
	const best = ranked(balances);
	const shown = allTypes ? balances : best.slice(0, 1);
	const unread = (one: IDataObject, what: string): string =>
		`The bank sent a balance (${textAt(one, 'Type') ?? 'no type'}) of account ${accountId} with no readable ${what}. Turn off 'Simplify' and turn on 'All Balance Types' to see it.`;
	const hasOddDate = (one: IDataObject): boolean =>
		Boolean(one.DateTime) && eventTimeAt(one, 'DateTime') === null;
	return {
		results: shown.map((one) => balanceItem(one, accountId, best)),
		oddities: [
			...balances.filter((one) => ownMoney(one) === null).map((one) => unread(one, 'amount')),
			...shown.filter(hasOddDate).map((one) => unread(one, 'date')),
		],
	};
}
