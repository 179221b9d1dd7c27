import type { Result } from '../operation/types';

export interface Sum {
	amount?: number | null;
	currency?: string | null;
}

/** What the bank answered to an instruction. */
export interface Answer extends Result {
	/** The amount and currency in the bank's own answer, where it names any. */
	answered?: Sum;
}

function inWords({ amount, currency }: Sum): string {
	return [currency, amount?.toFixed(2)].filter(Boolean).join(' ');
}

/** Money rule 4: an answer about another sum is never "paid". `mismatch` names the difference. */
export function heldAgainst(asked: Sum, { answered, ...result }: Answer): Result {
	const amount = answered?.amount ?? asked.amount;
	const currency = answered?.currency?.toUpperCase() ?? asked.currency;
	const isSame = amount === (asked.amount ?? amount) && currency === (asked.currency ?? currency);
	if (isSame) return result;
	const mismatch = `The bank's answer is for ${inWords({ amount, currency })}, but ${inWords(asked)} was asked for`;
	return {
		...result,
		simple: { ...result.simple, paid: false },
		added: { ...result.added, paid: false, mismatch },
	};
}
