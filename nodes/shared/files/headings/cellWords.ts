import type { Cell } from '../table';

/* The words that cells use for a currency, a side, a status and a type of document. */

function wordsOf(cell: Cell | undefined): string {
	return String(cell ?? '')
		.slice(0, 80)
		.replace(/[\s_]+/g, ' ')
		.trim()
		.toLowerCase();
}

function lookUp<Key extends string>(table: Record<Key, RegExp>): (cell?: Cell) => Key | undefined {
	const entries = Object.entries(table) as Array<[Key, RegExp]>;
	return (cell) => {
		const words = wordsOf(cell);
		return entries.find(([, pattern]) => pattern.test(words))?.[0];
	};
}

const namedCurrency = lookUp({
	ZAR: /^(r|zar|(sa |south african )?rands?)$/,
	USD: /^((us ?)?\$|(us |u\.s\. |united states )?dollars?)$/,
	EUR: /^(€|euros?)$/,
	GBP: /^(£|(british )?pounds?( sterling)?|sterling)$/,
	JPY: /^(¥|yen)$/,
	NAD: /^(n\$|namibian? dollars?)$/,
	AUD: /^(au?\$|australian dollars?)$/,
	BWP: /^(botswana )?pula$/,
});
const CODES = new Set(Intl.supportedValuesOf('currency'));

/** The code of "usd", "$", "US Dollar" or "USD - US Dollar". Undefined for other text. */
export function currencyIn(cell: Cell | undefined): string | undefined {
	const code = /^([a-z]{3})($| ?[-(] ?\D+$| \D*(dollar|rand|euro|pound))/
		.exec(wordsOf(cell))?.[1]
		.toUpperCase();
	return namedCurrency(cell) ?? (code && CODES.has(code) ? code : undefined);
}

/** As a bank means it: a debit is money out. */
export const sideIn = lookUp({
	debit: /^(d|dr|dt|db|dbt|dbit|deb|debit|debiet|(money )?out|uit|outflow|outgoing|[-−–])\.?$/,
	credit: /^(c|cr|ct|k|kt|crdt|cred|credit|krediet|(money )?in|inflow|incoming|\+)\.?$/,
});

/** Where a document or a transaction stands. `draft` is anything that is not approved yet. */
export const standingIn = lookUp({
	open: /^(open|unpaid|not paid|due|overdue|past due|outstanding|owing|awaiting payment|authori[sz]ed|approved|posted|booked|cleared|sent|viewed|partial(ly paid)?|part(ly)?[ -]paid|onbetaal|uitstaande|goedgekeur|active|current|ok|ready( to pay)?|to (pay|be paid)|pay|new|received|logged|unsent|billed|(due|overdue) (in|by|on|today|tomorrow|\d).*)$/,
	draft:
		/^(draft|konsep|submitted|unapproved|unauthori[sz]ed|not (yet )?(approved|authori[sz]ed)|(awaiting|pending|needs|for|waiting for) (approval|authori[sz]ation|review)|to (approve|be approved)|wag vir goedkeuring|pro ?forma)\b/,
	paid: /^(((already|fully|reeds) )?(paid|betaal|settled|vereffen)( in full)?|in payment|closed)$/,
	void: /^(void(ed)?|cancel(l?ed)?|gekanselleer|deleted|reversed|written off|rejected|declined|failed|afgekeur|duplicate)$/,
	held: /^((on ?)?h[oe]ld|blocked|stopped|disputed|in dispute|quer(y|ied)|(do not|don.t) pay|moenie betaal nie)$/,
	pending: /^(pending|uncleared|unposted|not posted|processing|provisional|hangende?)$/,
});

export type Standing = NonNullable<ReturnType<typeof standingIn>>;

/** `invoice` and `credit` do not say whose they are. `other` is no debt, as an order or a quote. */
export const documentIn = lookUp({
	bill: /^(accpay|in invoice|(vendor |supplier )?bill|(supplier|purchase|vendor|payable) invoice)$/,
	sale: /^(accrec|out invoice|(sales?|customer|receivable) invoice)$/,
	invoice: /^((tax )?invoice|inv|(belasting)?faktuur)$/,
	billCredit:
		/^(accpaycredit|in refund|(vendor|supplier|bill|purchase|payable) ?(credit( ?note)?|return)s?|debit ?note|debietnota)$/,
	saleCredit: /^(accreccredit|out refund|(sales?|customer|receivable) (credit( ?note)?|return))$/,
	credit: /^(credit( ?(note|memo))?|c\/?n|crn|krediet(nota)?|refund|return|(over|pre) ?payment)$/,
	payment:
		/^((bill|supplier|vendor|customer) ?(payment|receipt|pmt)( ?[(-].*)?|(payable|receivable) (over|pre)?payment)$/,
	other: /^(quote|quotation|estimate|(purchase|sales) ?order|pro ?forma( invoice)?)$/,
});

const FIGURE = /^[-−–+( ]*(R|ZAR)?[- ]*\d[\d\s.,'’]*(\)|-| ?[CD]R)?$/i;

/** Loosely read, for comparing columns. Never use it for an amount that is given out. */
export function roughFigure(cell: Cell | undefined): number | undefined {
	if (typeof cell === 'number') return cell;
	const text = cell?.trim() ?? '';
	if (/^-?\d{1,15}(\.\d\d?)?$/.test(text)) return Number(text);
	if (text.length > 30 || !FIGURE.test(text)) return undefined;
	const [, whole, cents = ''] = /^(.*?)(?:[.,](\d\d?|\d{4,}))?\D*$/s.exec(text)!;
	return Number(`${whole.replace(/\D/g, '')}.${cents}`) * (/[-−–(]/.test(text) ? -1 : 1);
}
