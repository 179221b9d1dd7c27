import { roughFigure } from './cellWords';
import { anyOf, type Meaning, type Vocabulary } from './vocabulary';
import { CURRENCY, CUSTOMER, DOCUMENT_TYPE, DUE_DATE, OWED, SIDE, STATUS } from './words';

/* The headings of a list of customers' invoices. Invoice Ninja puts "Invoice" before each of its own. */

const INVOICE = '(invoice|inv|faktuur)';
const PARTY = `(${CUSTOMER}|contact|partner)`;
const ODOO = anyOf('movetype|amountresidual|amounttotal|paymentstate|partnerid');

const holdsFigures: Meaning['holds'] = (cells) =>
	cells.length === 0 || cells.some((cell) => roughFigure(cell) !== undefined);

/** Xero heads what is still owed Due. Other lists keep the due date there, or Yes under Unpaid. */
const holdsAmounts: Meaning['holds'] = (cells, essence) => {
	if (essence === 'due')
		return (
			cells.every(
				(cell) =>
					!/\d[-/ ]\w+[-/ ]\d{2}|^\d{4}-/.test(String(cell)) || roughFigure(cell) !== undefined,
			) &&
			holdsFigures(cells, essence) &&
			cells.length > 0
		);
	return !/^(open|unpaid|onbetaal|left|os|payable)$/.test(essence) || holdsFigures(cells, essence);
};

const holdsNames: Meaning['holds'] = (cells, essence) =>
	!essence.endsWith('id') || cells.some((cell) => typeof cell === 'string' && /\D/.test(cell));

const meanings = {
	number: {
		noun: 'the invoice number',
		option: 'Invoice Number Field',
		words: [
			anyOf(`(invoice|tax)?${INVOICE}no`),
			anyOf(`(tax)?${INVOICE}`),
			{ words: anyOf('name'), beside: ODOO },
			anyOf('(doc|document|dokument)no'),
			anyOf('no|(transaction|txn|trans)no|document|dokument'),
			anyOf('uniqueref'),
			anyOf(`${INVOICE}?ref(no)?|${INVOICE}id`),
		],
	},
	creditNumber: { noun: 'the number of a credit note', many: true, words: [anyOf('creditnoteno')] },
	owed: {
		noun: 'what is still owed',
		option: 'Invoice Amount Field',
		// A report may have a running balance beside what is open, and Odoo gives figures twice.
		words: [new RegExp(`(?!(invoice)?(balance|saldo|balans)$|.*signed$)${OWED.source}`), OWED],
		holds: holdsAmounts,
	},
	creditLeft: {
		noun: 'what is left of a credit note',
		many: true,
		words: [anyOf('remainingcredit')],
	},
	total: {
		noun: "the invoice's amount",
		many: true,
		words: [
			anyOf(
				`(invoice|original|gross|transaction|document)?(amount|amt|total|bedrag|totaal)`,
				'(total|grand)(amount|amt|total)|amounttotal|faktuur(bedrag|totaal)',
			),
			anyOf('(amount)?total(incurrency)?signed|gross|(invoice)?value|totalselling|debit'),
		],
	},
	paid: {
		noun: 'what was paid',
		many: true,
		words: [
			anyOf(
				'(invoice)?(amount|total|bedrag)?(paid|received|betaal|ontvang)(amount|todate|sofar)?',
				'payments?|receipts',
			),
		],
		holds: (cells, essence) =>
			holdsFigures(cells, essence) && cells.some((cell) => !/^[01]$/.test(String(cell))),
	},
	credited: {
		noun: 'what was credited',
		many: true,
		words: [anyOf('(amount)?credited(amount)?|credits?(applied)?|krediet')],
		holds: holdsFigures,
	},
	pending: {
		noun: 'what the bank is confirming',
		many: true,
		words: [{ words: anyOf('pending'), beside: anyOf('pageurl') }],
	},
	isPaid: {
		noun: 'whether it is paid',
		many: true,
		words: [anyOf('(is|fully)?(paid|settled)|betaal')],
	},
	isVoid: {
		noun: 'whether it is cancelled',
		many: true,
		words: [anyOf('(invoice)?(is)?(deleted|void(ed)?|cancell?ed)')],
	},
	customer: {
		noun: "the customer's name",
		option: 'Customer Field',
		words: [
			anyOf(`${CUSTOMER}(ref)?(full)?(name|naam)`),
			anyOf(`${CUSTOMER}(displayname|job|project)?`),
			anyOf('contact(name|naam)?|partner(id|name)?'),
			anyOf('invoicepartnerdisplayname|contactdisplayedas|billto|soldto|billedto|tenant|payer'),
			anyOf('name|naam'),
			anyOf('accname|(company|business)(name)?|maatskappy'),
		],
		holds: holdsNames,
	},
	code: {
		noun: "the customer's account code",
		many: true,
		words: [
			anyOf(`${PARTY}(acc)?(code|kode|no)`, `${PARTY}acc`),
			anyOf('acc(no|code|kode|ref)?|code|kode'),
			anyOf(`${PARTY}(contact)?id|customerrefvalue`),
		],
	},
	dueDate: DUE_DATE,
	date: {
		noun: "the invoice's date",
		many: true,
		words: [
			anyOf('datestring'),
			anyOf(
				`(${INVOICE}|invoicebill|document|doc|txn|transaction|issued?)(date|datum)|dateissued|issued`,
			),
			anyOf('date|datum'),
		],
	},
	email: {
		noun: "the customer's email address",
		many: true,
		words: [anyOf(`(${PARTY}|bill|primarycontact)?(email|epos)(address|adres|id)?`)],
	},
	pageUrl: {
		noun: 'the payment page',
		many: true,
		words: [anyOf('(payment)?page(url|link)|(payment|pay)(page|link|url)')],
	},
	currency: CURRENCY,
	side: SIDE,
	status: STATUS,
	statusId: {
		noun: 'the status',
		many: true,
		words: [{ words: anyOf('statusid'), beside: anyOf('clientid') }],
	},
	type: DOCUMENT_TYPE,
	lineDetail: {
		noun: "an invoice's line",
		many: true,
		words: [
			anyOf('item(name|desc|code)?|product(service)?|qty|quantity|(line|unit)(amount|total|price)'),
		],
	},
} satisfies Record<string, Meaning>;

export type InvoiceColumn = keyof typeof meanings;

export const INVOICE_WORDS: Vocabulary<InvoiceColumn> = {
	meanings,
	needs: [['number'], ['owed', 'total']],
};
