import { anyOf, type Meaning } from './vocabulary';

/* The headings that several kinds of table share. The files beside this one add those of each kind. */

export const PAYEE =
	'(supplier|creditor|beneficiary|payee|vendor|recipient|employee|verskaffer|leweransier|krediteur|skuldeiser|begunstigde|ontvanger|werknemer)s?';
export const CUSTOMER = '(customer|client|debtor|klient|debiteur)s?';
const DOCUMENT =
	'(invoice|inv|bill|document|doc|transaction|txn|trans|faktuur|dokument|transaksie)';
const FIGURE = '(amount|amt|balance|bal|total|value|bedrag|saldo|balans|totaal)';
const STILL =
	'(due|owed|owing|outstanding|os|open|remaining|unpaid|residual|left|payable|uitstaande|verskuldig|verskuldigde|onbetaal|onbetaalde|oorblywende)';

/** What is left to pay of an invoice, as against what it was for. */
export const OWED = anyOf(
	`${DOCUMENT}?${FIGURE}?(still)?${STILL}${FIGURE}?(signed)?`,
	`${DOCUMENT}?(balance|saldo|balans)(amount|amt)?`,
	'remainder|lefttopay|stilltopay',
);

export const CURRENCY: Meaning = {
	noun: 'the currency',
	many: true,
	words: [
		anyOf(
			`(${DOCUMENT}|payment|source|acc)?(currency|curr|cur|ccy|geldeenheid|valuta)(code|kode|iso|isocode|name|symbol|refvalue|displayedas)?`,
		),
		anyOf('currency(id|refname)'),
	],
	// Zoho and Invoice Ninja give a currency's number in their own lists, and Curr can be an age.
	holds: (cells) => cells.length === 0 || cells.some((cell) => !/^[-\d\s.,]+$/.test(String(cell))),
};

export const SIDE: Meaning = {
	noun: 'whether it is a debit or a credit',
	many: true,
	words: [
		anyOf(
			'(dc|cd|drcr|crdr|dtkt|dtct|debit(or)?credit|credit(or)?debit|debietkrediet|inout)(ind|indicator|flag)?',
			'sign|side|direction',
		),
	],
};

export const STATUS: Meaning = {
	noun: 'the status',
	many: true,
	words: [anyOf(`(${DOCUMENT}|payment|approval)?(status|state|toestand)(name|displayedas)?`)],
};

export const DOCUMENT_TYPE: Meaning = {
	noun: 'the type of document',
	many: true,
	words: [anyOf(`(${DOCUMENT}|move|entry|entity)?(type|tipe|soort|kind)(name)?|entity`)],
};

export const DUE_DATE: Meaning = {
	noun: 'the due date',
	many: true,
	words: [
		anyOf('duedatestring'),
		anyOf(
			`(${DOCUMENT}|payment)?(duedate|datedue|dueon|dueby)`,
			'vervaldatum|betaaldatum|payby|datematurity|maturitydate',
		),
		anyOf('due'),
	],
	holds: (cells, essence) =>
		essence !== 'due' || cells.some((cell) => /\d[-/ ]\w+[-/ ]\d/.test(String(cell))),
};
