import type { Cell } from '../../../shared/files/table';

/* Headings as `essenceOf` leaves them: "no" stands for number, nr and #, "acc" for account. */

interface Known {
	/** What a message calls the column. */
	noun: string;
	/** The option in which the user can name it. */
	option?: string;
	usual: RegExp;
	/** Counts only where no heading is a usual one. */
	vague?: RegExp;
	/** A usual heading that says so little that a vague one beside it could as well be meant. */
	weak?: RegExp;
	/** Never chosen, but makes the node ask, where both its plain heading and a cell fit. */
	rival?: { heading: RegExp; cell: RegExp };
}

const PAYEE =
	'(supplier|creditor|beneficiary|payee|vendor|recipient|employee|verskaffer|leweransier|krediteur|skuldeiser|begunstigde|ontvanger|werknemer)s?';
const OF_PAYEE = `(${PAYEE})?`;

function anyOf(...patterns: string[]): RegExp {
	return new RegExp(`^(${patterns.join('|')})$`);
}

export const COLUMNS = {
	name: {
		noun: 'the name of who is paid',
		option: 'Payee Name Column',
		usual: anyOf(`${PAYEE}(name|naam)?`, `(name|naam)${PAYEE}`, 'payto|krediteure|betaalaan'),
		vague: anyOf(
			'(company|business|full|trading|contact)?name',
			'naam|contact|company|maatskappy|besigheid',
		),
	},
	invoice: {
		noun: 'the invoice number',
		option: 'Invoice Number Column',
		usual: anyOf(
			`${OF_PAYEE}(tax|belasting)?(invoice|inv|faktuur|fakt|fak)(no|id|ref|refno)?`,
			'(unique|unieke)?ref(no)?|verwysingsno',
		),
		vague: anyOf('(document|doc|dokument|bill|order|voucher)(no|ref)', '(our|my|own|ons)ref'),
		// Beside a document number, Reference is often the same customer code every month.
		weak: anyOf('ref(no)?|verwysingsno'),
	},
	bank: {
		noun: 'the bank or branch code',
		option: 'Bank Column',
		usual: anyOf(`${OF_PAYEE}bank(name|naam)?`, '(name|naam)bank'),
	},
	branchCode: {
		noun: 'the branch code',
		option: 'Branch Code Column',
		usual: anyOf(
			`${OF_PAYEE}(universal|universele)?(bank)?(branch|br|sort|bank|tak)(code|kode|no)`,
		),
		vague: anyOf('branch|tak'),
	},
	account: {
		noun: 'the account number',
		option: 'Account Number Column',
		usual: anyOf(`${OF_PAYEE}(bank)?accno`, `${OF_PAYEE}bankacc`, 'toacc(no)?'),
		vague: anyOf(`${OF_PAYEE}acc`),
		// In a ledger, Acc No is the supplier's code, and the bank account has another heading.
		rival: { heading: /^(?!.*(our|own|from|ons)).*(acc|rek|bank)/, cell: /^'?\d[\d -]{6,}\d$/ },
	},
	// None is vague: with Amount, VAT and Total side by side, only the user knows which to pay.
	amount: {
		noun: 'the amount',
		option: 'Amount Column',
		usual: anyOf(
			'(total|totale|invoice|inv|faktuur|net|nett|netto|gross|payment|pay|outstanding|uitstaande|verskuldigde|betaalbare)?' +
				'(amount|amt|bedrag|total|totaal|balance|saldo|balans|value|waarde)' +
				'(due|owing|owed|payable|outstanding|topay|tobepaid|verskuldig|betaalbaar|uitstaande|(om)?tebetaal)?',
			'topay|payable|owing|outstanding|netpay|nettpay|tebetaal|betaalbaar|verskuldig|uitstaande',
		),
		vague: anyOf('payment|betaling|due|pay|rand|zar'),
		// Beside what is owed, a list often has what is to be paid this time.
		rival: {
			heading:
				/^(?!.*(date|datum|term|day|dae|ref|verw|code|kode|method|type|overdue|(no|nr|number)$))(.*(pay(?!ee)|betaal|betaling|due|owing|outstanding|verskuldig|uitstaande|approved|goedgekeur|incl|thisrun)|nett?o?$)/,
			cell: /^(R|ZAR)?\s*(?=.*[1-9])\d[\d\s,.]*$/,
		},
	},
	holder: {
		noun: "the account holder's name",
		option: 'Account Holder Column',
		usual: anyOf('(bank)?acc(holder|houer)(name|naam)?', '(bank)?acc(name|naam)', 'holder'),
	},
	idNumber: {
		noun: 'the ID or registration number',
		option: 'ID Number Column',
		usual: anyOf(
			'(sa|rsa)?(id|identity|identiteits)no',
			'(id|idno)?(or|of)?(company|co|maatskappy)?(registration|reg|registrasie)no',
		),
	},
	statementReference: {
		noun: "the reference for the payee's statement",
		option: 'Statement Reference Column',
		usual: anyOf(`(${PAYEE}|their|statement|payment|hul|hulle|betalings?)ref(no)?`),
	},
	currency: { noun: 'the currency', usual: anyOf('currency|ccy|geldeenheid|valuta') },
} satisfies Record<string, Known>;

export type ColumnName = keyof typeof COLUMNS;
export const COLUMN_NAMES = Object.keys(COLUMNS) as ColumnName[];

export function knownAs(name: ColumnName): Known {
	return COLUMNS[name];
}

/** Without letter case, accents, spaces and signs. */
export function plain(heading: Cell): string {
	return String(heading)
		.slice(0, 200)
		.normalize('NFKD')
		.toLowerCase()
		.replace(/[^\p{L}\d]/gu, '');
}

export function essenceOf(heading: Cell): string {
	const words = String(heading)
		.slice(0, 200)
		.toLowerCase()
		.replace(/[\s_]+/g, ' ')
		.replace(/(?<=\S.*)\b(in )?(r|zar|rands?)\b|^(zar|rand) (?=\w)/g, '')
		.replace(
			/\b((vat|btw) )?(incl|inc|including|insl|ingesluit)\b\.? ?(vat|btw)?|\b(of|van|se)\b/g,
			'',
		)
		.replace('#', 'no');
	return plain(words)
		.replace(/(number|nommer|num|nbr|nr)$/, 'no')
		.replace(/account|acct|rekening|rek(?=no|$)|^ac(?=no|$)|(?<=bank)ac(?=no|$)/, 'acc')
		.replace(/reference|verwysing(?!s)|verw$/, 'ref');
}
