import type { IDataObject } from 'n8n-workflow';

import { parseLevel } from '../../values/amount';
import { plainText } from '../../values/bankText';
import { parseDay, type Day } from '../../values/day';
import { fingerprint } from '../../values/keys';
import { stageOf } from '../../values/movements';
import { badValue, labelled } from '../../values/refusal';
import { isBlank } from '../../values/text';
import { centsOf } from '../../values/writtenAmount';

/** One line of a statement. */
export interface Line {
	/** The same in every download of one kind. IDs alone are reused, and rows can be identical. */
	key: string;
	day: Day;
	/** Negative for a debit. */
	cents: number;
	text: string;
	/** Each run of whole words in the text, so that INV-1 is not found in INV-10. */
	phrases: Set<string>;
	/** Where the statement names it. The bank's API may give an ID in its place. */
	accountNumber?: string;
	isFinal: boolean;
	transaction: IDataObject;
}

const MOST_WORDS = 24;

function wordsOf(text: string): string[] {
	return (
		plainText(text)
			.toUpperCase()
			.match(/[A-Z\d]+/g) ?? []
	);
}

/** Banks drop or change what stands between words. */
export function phraseOf(text: string): string {
	return wordsOf(text).join('');
}

function phrasesIn(text: string): string[] {
	const words = wordsOf(text).slice(0, MOST_WORDS);
	return words.flatMap((_word, from) => {
		let phrase = '';
		return words.slice(from).map((word) => (phrase += word));
	});
}

/** Takes simplified transactions. Those that the bank rejected, or gave no day or amount, prove nothing. */
export function linesOf(transactions: IDataObject[]): Line[] {
	const met = new Map<string, number>();
	const lines = transactions.flatMap((transaction, index): Line[] => {
		const { date, amount, currency, reference, description, transactionId } = transaction;
		if (Object.values(transaction).every(isBlank)) return [];
		if (!('amount' in transaction && 'date' in transaction))
			throw badValue(
				`Item ${index} is not a transaction: it lacks a 'date' or an 'amount'`,
				"Connect Statement → Read or Transaction → Get Many, with 'Simplify' on.",
			);
		const stage = stageOf(transaction);
		if (isBlank(date) || isBlank(amount) || stage === 'rejected') return [];
		if (!isBlank(currency) && currency !== 'ZAR') return [];
		const day = labelled(`date of item ${index}`, () => parseDay(date));
		const cents = centsOf(labelled(`amount of item ${index}`, () => parseLevel(amount)));
		const texts = [...new Set([description, reference])].filter(Boolean).map(String);
		const account = String(transaction.accountId ?? '');
		const content = fingerprint([transactionId ?? texts, day, cents]);
		// With an ID, a second copy is the same line, from a download that overlaps.
		const copy = (met.get(content) ?? 0) + 1;
		met.set(content, copy);
		if (copy > 1 && !isBlank(transactionId)) return [];
		return [
			{
				key: `${content}.${copy}`,
				day,
				cents,
				text: texts.find((one) => texts.every((other) => one.includes(other))) ?? texts.join(' '),
				phrases: new Set(texts.flatMap(phrasesIn)),
				accountNumber: /^\d{5,}$/.test(account) ? account : undefined,
				isFinal: stage === 'booked',
				transaction,
			},
		];
	});
	return lines.sort((a, b) => a.day.localeCompare(b.day));
}
