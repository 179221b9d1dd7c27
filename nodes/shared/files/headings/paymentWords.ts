import type { Cell } from '../table';
import { roughFigure, standingIn } from './cellWords';
import { anyOf, type Meaning } from './vocabulary';
import { CURRENCY, DOCUMENT_TYPE, DUE_DATE, OWED, PAYEE, STATUS } from './words';

/*
 * The headings of payment lists, unpaid bills and supplier lists. Add a word for the invoice number
 * only after those that are there: a list that took another column would get new references.
 */

const OF_PAYEE = `(${PAYEE})?`;

/** What a bill was for, as against what is left of it. */
export const WHOLE_AMOUNT = anyOf(
	'(total|totale|invoice|inv|bill|faktuur|gross|expense)?(amount|amt|bedrag|total|totaal|value|waarde)',
	'amounttotal(signed)?|totalsigned',
);
/** Headings by which an accounting program says what is left of a bill, and nothing else. */
export const SURELY_OWED = anyOf('openbalance|invoiceamountdue|amountresidual');
/** A program's own columns for each line of a bill, on rows that repeat the bill. */
export const BILL_LINES = anyOf('lineamount|unitamount|itemtotal|linetotal');
/** The key by which a program's own node finds the bill again. */
export const BILL_ID = /^(InvoiceID|CreditNoteID|bill_id|Bill ID|Id|id|ID)$/;
/** Invoice Ninja calls bills expenses, and gives one a payment date when it has been paid. */
const EXPENSES = anyOf(
	'shouldbeinvoiced|(expense)?(foreignamount|privatenotes)|expense(amount|no)',
);

const AMOUNT = anyOf(
	'(total|totale|invoice|inv|faktuur|net|nett|netto|gross|payment|pay|outstanding|uitstaande|verskuldigde|betaalbare)?' +
		'(amount|amt|bedrag|total|totaal|balance|saldo|balans|value|waarde)' +
		'(due|owing|owed|payable|outstanding|topay|tobepaid|verskuldig|betaalbaar|uitstaande|(om)?tebetaal)?',
	'topay|payable|owing|outstanding|netpay|nettpay|tebetaal|betaalbaar|verskuldig|uitstaande',
);

function isFigure(cell: Cell): boolean {
	return roughFigure(cell) !== undefined;
}

const PAYMENT_MEANINGS = {
	name: {
		noun: 'the name of who is paid',
		option: 'Payee Name Column',
		words: [
			anyOf(
				`${PAYEE}(name|naam)?`,
				`(name|naam)${PAYEE}`,
				'payto|krediteure|betaalaan|vendorrefname|expensevendor',
			),
			anyOf(`(invoicepartner|${PAYEE})displayname`),
			{ words: anyOf('partner(id)?'), beside: /^amount(total|residual)|signed$|^paymentstat/ },
			anyOf(
				'(company|business|full|trading|contact)?name',
				'naam|contact|company|maatskappy|besigheid',
			),
			anyOf('displayname|contactdisplayedas|partner(id)?'),
			{ words: anyOf('from'), beside: anyOf('duedate') },
		],
	},
	code: {
		noun: "the supplier's code",
		many: true,
		words: [anyOf(`${PAYEE}(id|code|kode|no)`), { words: anyOf('id'), beside: /acc/ }],
	},
	invoice: {
		noun: 'the invoice number',
		option: 'Invoice Number Column',
		words: [
			anyOf(
				`${OF_PAYEE}(tax|belasting)?(invoice|inv|faktuur|fakt|fak)(no|id|ref|refno)?`,
				'(unique|unieke)?ref(no)?|verwysingsno',
			),
			anyOf('(document|doc|dokument|bill|order|voucher)(no|ref)', '(our|my|own|ons)ref'),
		],
		// Beside a document number, Reference is often the same customer code every month.
		weak: anyOf('ref(no)?|verwysingsno'),
	},
	/** An accounting program's own number, for where there is no other. */
	number: {
		noun: "the bill's number",
		many: true,
		words: [
			anyOf('(expense|transaction|txn)?no|bill'),
			{ words: anyOf('name'), beside: anyOf('partnerid|invoicepartnerdisplayname') },
			{ words: anyOf('displayedas'), beside: anyOf('outstandingamount') },
		],
		// 1, 2, 3 counts the rows, in whatever order they have been sorted.
		holds: (cells) => cells.some((cell) => !(Number(cell) < Math.max(100, cells.length * 2))),
	},
	bank: {
		noun: 'the bank or branch code',
		option: 'Bank Column',
		words: [anyOf(`${OF_PAYEE}bank(name|naam)?`, '(name|naam)bank')],
	},
	branchCode: {
		noun: 'the branch code',
		option: 'Branch Code Column',
		words: [
			anyOf(`${OF_PAYEE}(universal|universele)?(bank)?(branch|br|sort|bank|tak)(code|kode|no)`),
			anyOf('branch|tak'),
		],
	},
	account: {
		noun: 'the account number',
		option: 'Account Number Column',
		words: [
			anyOf(`${OF_PAYEE}(bank)?accno`, `${OF_PAYEE}bankacc`, 'toacc(no)?'),
			anyOf(`${OF_PAYEE}acc`),
		],
		// In a ledger, Acc No is the supplier's code, and the bank account has another heading.
		rival: { heading: /^(?!.*(our|own|from|ons)).*(acc|rek|bank)/, cell: /^'?\d[\d -]{6,}\d$/ },
	},
	// With Amount, VAT and Total side by side, only the user knows which to pay.
	amount: {
		noun: 'the amount',
		option: 'Amount Column',
		words: [
			new RegExp(`${AMOUNT.source}|(?!.*signed$)${OWED.source}`),
			anyOf('amount(due|residual)signed'),
			anyOf('payment|betaling|pay|rand|zar|(expense|bill)amount|amount[dc]r'),
			anyOf('(net|nett)?(salary|salaris|wages?)'),
			anyOf('(amount)?totalsigned'),
		],
		holds: (cells, essence) => AMOUNT.test(essence) || !OWED.test(essence) || cells.some(isFigure),
		// Beside what is owed, a list often has what is to be paid this time.
		rival: {
			heading:
				/^(?!.*(date|datum|term|day|dae|ref|verw|code|kode|method|type|overdue|pastdue|paye$|gross|basic|overtime|signed|basecurrency|(no|nr|number|id|by|count)$))(.*(pay(?!ee)|betaal|betaling|due|owing|outstanding|verskuldig|uitstaande|approved|goedgekeur|incl|thisrun)|nett?o?$)/,
			cell: /^(R|ZAR)?\s*(?=.*[1-9])\d[\d\s,.]*$/,
		},
	},
	holder: {
		noun: "the account holder's name",
		option: 'Account Holder Column',
		words: [anyOf('(bank)?acc(holder|houer)(name|naam)?', '(bank)?acc(name|naam)', 'holder')],
	},
	idNumber: {
		noun: 'the ID or registration number',
		option: 'ID Number Column',
		words: [
			anyOf(
				'(sa|rsa)?(id|identity|identiteits)no',
				'(id|idno)?(or|of)?(company|co|maatskappy)?(registration|reg|registrasie)no',
			),
		],
	},
	statementReference: {
		noun: "the reference for the payee's statement",
		option: 'Statement Reference Column',
		words: [anyOf(`(${PAYEE}|their|statement|payment|hul|hulle|betalings?)ref(no)?`)],
	},
	requiredReference: {
		noun: 'the reference that the payee requires',
		many: true,
		words: [anyOf('(sars)?prn|requiredref|ref(required|touse)')],
	},
	dueDate: { ...DUE_DATE, option: 'Due Date Column' },
	email: {
		noun: "the payee's email address",
		many: true,
		words: [anyOf(`(${PAYEE}|contact|remittance)?(email|epos)(address|adres|id)?`)],
	},
	mobile: {
		noun: "the payee's mobile number",
		many: true,
		words: [anyOf(`${OF_PAYEE}(cell|mobile|sel)(phone|foon)?(no)?`)],
	},
	currency: CURRENCY,
	type: DOCUMENT_TYPE,
	status: {
		...STATUS,
		// Betaal is both "paid" and "pay", so only a person can tell what a Ja or Nee under it means.
		words: [
			new RegExp(`${(STATUS.words[0] as RegExp).source}|^(betaal|expensestatus|statusinpayment)$`),
		],
		// State is also part of an address.
		holds: (cells, essence) =>
			essence.endsWith('state') ? cells.some((cell) => standingIn(cell)) : !cells.some(isFigure),
	},
	paid: {
		noun: 'whether it is paid',
		many: true,
		words: [anyOf('(already|reeds|is)?paid(yn)?|reedsbetaal|datepaid|paid(on|date)|datumbetaal')],
	},
	paidOn: {
		noun: 'the day it was paid',
		many: true,
		words: [{ words: anyOf('(expense)?paymentdate'), beside: EXPENSES }],
	},
	deleted: {
		noun: 'whether it is deleted',
		many: true,
		words: [anyOf('(is)?(deleted|void|voided|cancell?ed)(yn)?')],
	},
	held: {
		noun: 'whether it is on hold',
		many: true,
		words: [anyOf('((on)?hold|disputed|blocked|donotpay|exclude|skip)(yn)?')],
	},
	approved: {
		noun: 'whether it is approved',
		many: true,
		words: [anyOf('(approved|authori[sz]ed|goedgekeur|pay|paynow|include)(yn)?')],
		holds: (cells) => !cells.some((cell) => (roughFigure(cell) ?? 0) > 1),
	},
} satisfies Record<string, Meaning>;

export type ColumnName = keyof typeof PAYMENT_MEANINGS;
export const PAYMENT_WORDS: Record<ColumnName, Meaning> = PAYMENT_MEANINGS;

export function isAmountHeading(essence: string): boolean {
	return AMOUNT.test(essence);
}
