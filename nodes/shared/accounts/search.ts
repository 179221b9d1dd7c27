import type { Result } from '../operation/types';
import { directionOf } from '../values/records';

export const DIRECTIONS = { any: 'Money In or Out', in: 'Money In', out: 'Money Out' };

/** Which transactions are wanted. */
export interface Search {
	direction: string;
	/** Sizes, whichever way the money went. */
	least: number;
	most: number;
	/** In lower case. One of them must stand in the reference or the description. */
	texts: string[];
}

/** An amount that cannot be read may be of any size, so it is let through. */
function amountFits({ simple, raw }: Result, { direction, least, most }: Search): boolean {
	const { amount } = simple;
	if (typeof amount !== 'number')
		return direction === 'any' || direction === (directionOf(raw) ?? direction);
	const goesRightWay = direction === 'any' || (direction === 'in' ? amount > 0 : amount < 0);
	return goesRightWay && Math.abs(amount) >= least && Math.abs(amount) <= most;
}

export function fits(transaction: Result, search: Search): boolean {
	const { reference, description } = transaction.simple;
	const written = [reference, description].join('\n').toLowerCase();
	return amountFits(transaction, search) && search.texts.some((text) => written.includes(text));
}
