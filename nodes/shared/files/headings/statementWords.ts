import type { Cell } from '../table';
import { anyOf, type Meaning, type Vocabulary } from './vocabulary';
import { CURRENCY, CUSTOMER, DOCUMENT_TYPE, PAYEE, SIDE, STATUS } from './words';

/*
 * The headings of bank statements and cash books. A FITID is made from the date and the description,
 * so their words keep this order, and new ones go last.
 */

const OF_LINE = '(transaction|trans|txn|tran|transaksie)';
const FIGURE = '(amount|amt|bedrag)';

/** Debit can also head a column of ticks, and Payment one of names. A damaged figure is still meant as one. */
function holdsFigures(cells: Cell[]): boolean {
	const isMeant = (cell: Cell): boolean => /[\p{Nd}#]|^([R -]+|n\/a|nan)$/iu.test(String(cell));
	return cells.length === 0 || cells.some(isMeant);
}

function figures(noun: string, ...words: RegExp[]): Meaning {
	return { noun, words, holds: holdsFigures };
}

const ANY_DATE = anyOf(
	`(${OF_LINE}|value|effective|action|book(ing|ed)?|post(ing|ed)?|process(ing|ed)?|entry|statement|payment|waarde|effektiewe)?(date|datum)(time|string)?`,
	'date(posted|processed|booked|transaction)|posted(on|at)|bookedat',
);

export const MONEY_IN = figures(
	'money in',
	anyOf(`${FIGURE}?(credits?|krediete?|cr|kt)${FIGURE}?`, `(money|paid|cash|amount|geld)in`),
	anyOf(
		`${FIGURE}?(deposits?|received|receipts?|inflows?|ontvang(stes?)?|depositos?|in)${FIGURE}?`,
	),
);
export const MONEY_OUT = figures(
	'money out',
	anyOf(`${FIGURE}?(debits?|debiete?|dr|dt)${FIGURE}?`, `(money|paid|cash|amount|geld)(out|uit)`),
	anyOf(
		`${FIGURE}?(withdrawals?|payments?|spent|paid|outflows?|betalings?|onttrekkings?|out|uit)${FIGURE}?`,
	),
);
export const DESCRIPTION: Meaning = {
	noun: 'the description',
	many: true,
	words: [
		...['description', 'beskrywing', 'transactiondescription', 'details', 'besonderhede'],
		...['narrative', 'transaction', 'transactions'],
		`${OF_LINE}?(desc|descr|description|details?|narration|narrative|particulars|text|beskrywing)|memodescription`,
	].map((words) => anyOf(`(${words})\\d?`)),
};
export const REFERENCE: Meaning = {
	noun: 'the reference',
	many: true,
	words: [anyOf('ref\\d?'), anyOf(`(${OF_LINE}|payment|bank|statement|your|my|their)?ref(no)?`)],
};

const meanings = {
	date: {
		noun: 'the date',
		many: true,
		words: [
			...['date', 'datum', 'postingdate', 'postdate', 'transactiondate', 'transaksiedatum'].map(
				(word) => anyOf(`${word}\\d?`),
			),
			ANY_DATE,
		],
	},
	/** Stands in where the first is empty, as it is before a card's purchase is posted. */
	otherDate: { noun: 'another date', many: true, words: [ANY_DATE] },
	description: DESCRIPTION,
	reference: REFERENCE,
	/** More text that could hold a reference or the payer's name. */
	text: {
		noun: 'more text',
		many: true,
		words: [
			anyOf(
				`.*(description|beskrywing|narrative|narration|particulars|details?|memo|ref(no)?)\\d?`,
				`(${PAYEE}|${CUSTOMER}|payer|merchant|contact|counterparty|name|naam)(name|naam)?(orcardholder)?`,
			),
		],
	},
	amount: {
		noun: 'the amount',
		words: [anyOf('amount|bedrag'), anyOf(`${OF_LINE}?(${FIGURE}|value)`)],
	},
	moneyIn: MONEY_IN,
	moneyOut: MONEY_OUT,
	fees: figures('the fee', anyOf('fees?|fooie?')),
	/** Often only what will be charged at the end of the month. */
	charges: figures(
		'the charges',
		anyOf(`(service|bank|${OF_LINE})?(fees?|charges?)${FIGURE}?|(bank|diens)(koste|fooie?)`),
	),
	balance: {
		noun: 'the balance',
		many: true,
		words: [
			...['balance', 'saldo', 'balans', 'runningbalance'].map((word) => anyOf(word)),
			anyOf('(running|ledger|closing|acc|book|current|new)?bal(ance)?(after)?|lopendesaldo'),
		],
	},
	side: SIDE,
	type: DOCUMENT_TYPE,
	status: STATUS,
	isPending: {
		noun: 'whether it is pending',
		many: true,
		words: [anyOf('(is)?(pending|provisional)')],
	},
	isPosted: {
		noun: 'whether it is posted',
		many: true,
		words: [anyOf('(is)?(posted|booked|final)')],
	},
	currency: CURRENCY,
	account: {
		noun: 'the account',
		many: true,
		words: [
			anyOf('acc'),
			anyOf('accno'),
			anyOf('bankacc(no)?|accid|iban'),
			anyOf('acc(nick)?name'),
		],
	},
} satisfies Record<string, Meaning>;

export type StatementColumn = keyof typeof meanings;

export const STATEMENT_WORDS: Vocabulary<StatementColumn> = {
	meanings,
	needs: [
		['date'],
		['description', 'reference', 'text'],
		['amount', 'moneyIn'],
		['amount', 'moneyOut'],
	],
};

/** In a cash book the amount is the one with its tax, and Account is where a line was posted to. */
export const CASH_BOOK_WORDS: Vocabulary<StatementColumn> = {
	meanings: {
		...meanings,
		amount: {
			noun: 'the amount',
			words: [anyOf(`(gross|inclusive|total|totaal)${FIGURE}?|totalamt`), ...meanings.amount.words],
		},
		account: { ...meanings.account, words: [] },
		isPosted: { ...meanings.isPosted, words: [] },
	},
	needs: [['date'], ['amount', 'moneyIn', 'moneyOut']],
};
