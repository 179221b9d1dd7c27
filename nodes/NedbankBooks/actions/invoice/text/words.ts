/* A payment's reference as words and numbers, and what the words around a number say about it. */

export interface Token {
	/** A run of capital letters or a run of digits. */
	text: string;
	isNumber: boolean;
	/** What stood between this token and the one before it. */
	gap: string;
}

/** Far more than any bank passes on. It keeps a pasted page of text from slowing the run. */
const MOST_CHARACTERS = 500;

export function tokensOf(text: string): Token[] {
	const plain = text
		.slice(0, MOST_CHARACTERS)
		.normalize('NFKD')
		.replace(/\p{M}|\p{Cf}|['’]/gu, '')
		.replace(/\p{Pd}/gu, '-')
		.toUpperCase()
		.replace(/(?<=\d)O+(?=\d)/g, (letters) => '0'.repeat(letters.length));
	return [...plain.matchAll(/([^\p{L}\d]*)(\p{L}+|\d+)/gu)].map(([, gap, token]) => ({
		text: token,
		isNumber: /\d/.test(token),
		gap,
	}));
}

export function withoutZeros(text: string): string {
	return text.replace(/^0+(?=\d)/, '');
}

export function isDayOrYear(digits: string): boolean {
	return /^(\d\d?|20[2-4]\d)$/.test(digits);
}

function anyOf(words: string): (word: string) => boolean {
	const set = new Set(words.split(/\s+/));
	return (word) => set.has(word);
}

/** Also when it is run together with a name, as in DLAMINIINV602. */
export function meansInvoice(word: string): boolean {
	return /^(IN|IVN|INVO|INVOI|INVOIC|FAK|FAKT|FAKTURE)$|(INVS?|INVOICES?|FAKTUUR)(NO|NR)?$/.test(
		word,
	);
}

export const meansNumber = anyOf('NO NOS NR NUM NUMBER NOMMER');

export const meansAnd = anyOf('AND EN PLUS');

/** A number after one of these counts something other than an invoice. */
export const meansSomethingElse = anyOf(`R ZAR RAND USD ACC ACCT ACCOUNT REK REKENING ORDER ORD PO
	BESTELLING QUOTE QUOTATION QUO QU KWOTASIE CN CRN UNIT FLAT ROOM SHOP ERF STAND PLOT HOUSE BOX
	BRANCH ATM CARD TEL CELL PHONE ID POLICY MEMBER STUDENT LOAN CHEQUE CHQ WEEK STATEMENT VAT JOB`);

/** Money that comes back carries the number of a supplier's invoice. */
export const meansReturned = anyOf(`REVERSAL REVERSED RETURNED UNPAID REJECTED REFUND REFUNDED
	TERUGBETALING OMSWAAI ONBETAALD`);

/** What banks and payers write on any payment. */
export const isFiller =
	anyOf(`PAYMENT PAYMENTS PAYMT PYMT PMNT PMT PAY PAID PART PARTIAL BALANCE BAL
	FINAL FULL REST DEPOSIT DEP CASH EFT REF REFERENCE CREDIT CR TRANSFER TRF XFER FROM FOR OF TO ON
	THE TAX THANKS THANK YOU ACB MAGTAPE INTERNET ONLINE APP IB OB RTC IMMEDIATE INSTANT PAYSHAP BANK
	ABSA CAPITEC FNB NEDBANK STANDARD INVESTEC BETALING PAAIEMENT DEPOSITO VERW VIR VAN DANKIE`);

export const isMonth = anyOf(`JAN FEB MAR MRT APR MAY MEI JUN JUL AUG SEP SEPT OCT OKT NOV DEC DES
	JANUARY JANUARIE FEBRUARY FEBRUARIE MARCH MAART APRIL JUNE JUNIE JULY JULIE AUGUST AUGUSTUS
	SEPTEMBER OCTOBER OKTOBER NOVEMBER DECEMBER DESEMBER`);

export const isStreet = anyOf(`ST STR STREET RD ROAD AVE AVENUE DRIVE LANE CRES CRESCENT BLVD
	STRAAT LAAN WEG RYLAAN SINGEL`);

const isLegalForm = anyOf('PTY LTD LIMITED INC EDMS BPK NPC MRS MNR MEV MISS DER');

/** Whether a word could tell one customer from another. */
export function isName({ text, isNumber }: Token): boolean {
	const isCommon = [isFiller, isLegalForm, isMonth, meansInvoice, meansNumber, meansAnd];
	return !isNumber && text.length > 2 && !isCommon.some((test) => test(text));
}

/** What a payer leaves out of a name, or adds to it, without making it another name. */
export const isTrimming = anyOf(`PTY LTD LIMITED INC EDMS BPK NPC CC BK MR MRS MS MNR MEV MISS THE
	AND EN`);

const isEveryday = anyOf(`R ZAR ACC ACCT ACCOUNT ACCOUNTS REK REKENING STATEMENT STMT STAAT SETTLE
	SETTLEMENT OUTSTANDING ARREARS DUE OWING MONTH MONTHLY RENT HUUR FEES FEE SERVICES GOODS ORDER
	BRANCH BR ATM TELLER CHEQUE CHQ DEBIT DT STOP DIGITAL MOBILE ELECTRONIC INWARD RECEIVED RECEIPT
	REAL TIME CLEARING INTERBANK TYMEBANK DISCOVERY STD SBSA FRM LESS DISCOUNT DISC CN CRN NOTE
	INSTALMENT INSTALLMENT TEL KONTANT`);

/** Whether a word says nothing of who paid. */
export function isPadding(word: string): boolean {
	const tests = [isEveryday, isFiller, isTrimming, isMonth, meansInvoice, meansNumber, meansAnd];
	return tests.some((test) => test(word));
}

/** The name beside these is a place, and not the payer. */
export const meansCounter = anyOf('CASH ATM BRANCH BR TELLER KONTANT');

export const meansAccount = anyOf('ACC ACCT ACCOUNT REK REKENING CUST CUSTOMER CLIENT');

/** On money out: the bank took a receipt back. */
export const meansReversal =
	anyOf(`REVERSAL REVERSED REVERSE REV RETURNED RETURN RTD UNPAID REJECTED
	BOUNCED DISHONOURED DISPUTED RECALLED OMSWAAI ONBETAALD`);

/** On money out: the business chose to give it back, which may leave the invoice paid. */
export const meansRefund = anyOf('REFUND REFUNDED TERUGBETALING');
