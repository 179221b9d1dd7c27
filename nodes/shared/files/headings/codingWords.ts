import { DESCRIPTION, MONEY_IN, MONEY_OUT, REFERENCE } from './statementWords';
import { anyOf, type Meaning, type Vocabulary } from './vocabulary';
import { SIDE } from './words';

/* The headings of a sheet of coding rules, and of lines that were coded before. */

const FIGURE = '(amount|amt|value|bedrag)';

const meanings = {
	contains: {
		noun: 'the text to look for',
		words: [
			anyOf(
				'(if|when)?(bank)?(description|text|ref|it)?(contains?|includes|has)(text)?',
				'keywords?|(search|match)(text|for|es)?|pattern|lookfor|bevat|sleutelwoord',
			),
			anyOf('rule'),
		],
	},
	account: {
		noun: 'the account',
		words: [
			anyOf('(gl|ledger|nominal|grootboek)(acc)?(code|no)?|acc(code|kode)'),
			anyOf('acc'),
			anyOf('code|kode|(code|post|allocate)d?to|allocation'),
			anyOf('accname|category|kategorie'),
			anyOf('accno'),
		],
	},
	taxType: {
		noun: 'the tax type',
		many: true,
		words: [anyOf('(tax|vat|btw)(type|code|rate|tipe|kode)(displayname)?')],
	},
	direction: { ...SIDE, words: [...SIDE.words, anyOf('rigting|(money)?in(or)?out')] },
	minAmount: {
		noun: 'the smallest amount',
		words: [
			anyOf(`${FIGURE}?(min|minimum|atleast|lowest)${FIGURE}?`, `from${FIGURE}?|${FIGURE}from`),
		],
	},
	maxAmount: {
		noun: 'the largest amount',
		words: [
			anyOf(`${FIGURE}?(max|maximum|atmost|upto|highest)${FIGURE}?`, `to${FIGURE}?|${FIGURE}to`),
		],
	},
	description: DESCRIPTION,
	reference: REFERENCE,
	amount: { noun: 'the amount', many: true, words: [anyOf(FIGURE)] },
	moneyIn: MONEY_IN,
	moneyOut: MONEY_OUT,
	date: { noun: 'the date', many: true, words: [anyOf('(transaction)?date|datum')] },
	lineId: { noun: "the line's ID", many: true, words: [anyOf('transactionid|fitid')] },
	bankAccount: { noun: 'the bank account', many: true, words: [anyOf('accid')] },
	corrected: { noun: 'whether a person coded it', many: true, words: [anyOf('(is)?corrected')] },
} satisfies Record<string, Meaning>;

export type CodingColumn = keyof typeof meanings;

export const CODING_WORDS: Vocabulary<CodingColumn> = {
	meanings,
	needs: [['contains', 'description', 'reference', 'minAmount', 'maxAmount'], ['account']],
};
