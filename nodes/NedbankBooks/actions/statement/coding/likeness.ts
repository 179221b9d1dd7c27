/* What stays the same in a bank's text from one month to the next. */

export interface Texts {
	description: string | null;
	reference?: string | null;
}

export interface Likeness {
	/** The words, without dates, card numbers and other numbers. */
	words: string;
	/** What may tell two such lines apart, or may just change each time: a policy number, a reference. */
	detail: string;
}

const MONTH =
	/^(JAN(UARY|UARIE)?|FEB(RUARY|RUARIE)?|MAR(CH)?|MAART|MRT|APR(IL)?|MAY|MEI|JUN(E|IE)?|JUL(Y|IE)?|AUG(UST|USTUS)?|SEPT?(EMBER)?|O[CK]T(OBER)?|NOV(EMBER)?|DE[CS](EMBER)?)$/;
const CARD = /\b\d{4,6} ?[*X]+ ?\d{3,4}\b|[*X]{2,}\d{4}\b|\b\d{16}\b|\bCARD( NO)?[. ]*\d+/g;
const DAY = /^(20\d\d[01]\d[0-3]\d|[0-3]\d[01]\d20\d\d)$/;
/** Words that say how money moved, and not what for. */
const SAYS_NOTHING = new Set(
	[
		'A ABSA ACB ACC ACCOUNT APP BANK BETALING CAPITEC CARD CHECK CHEQUE CHQ CR CREDIT DEBICHECK DEBIT',
		'DEP DEPOSIT DIGITAL DO DR DT EFFEC EFT ELECTRONIC FNB FOR FROM IB IBANK IMMEDIATE INTERNET INV',
		'INVOICE MAGTAPE NA NAEDO NEDBANK NO OB ONLINE OORPLASING ORDER PAY PAYMENT PAYSHAP PMT POS PURCH',
		'PURCHASE RECEIVED REF RTC TO TRANSFER TRF VAN',
	].flatMap((words) => words.split(' ')),
);

export function upper(text: string): string {
	const short = text.slice(0, 300).toUpperCase();
	return /^[ -~]*$/.test(short) ? short : short.normalize('NFD').replace(/\p{M}/gu, '');
}

function partsOf(text: string): { words: string[]; numbers: string[]; all: string[] } {
	const all =
		upper(text)
			.replace(CARD, ' ')
			.match(/[\p{L}\d]+/gu) ?? [];
	const words = all
		// VODACOM0123 keeps its name. A code such as X7KQ2 has none.
		.map((token) =>
			/\d/.test(token)
				? (/^(\p{L}{3,})\d+$|^\d+(\p{L}{4,})$/u.exec(token)?.slice(1).join('') ?? '')
				: token,
		)
		.filter((word) => word !== '' && !MONTH.test(word));
	const numbers = all
		.flatMap((token) => token.match(/\d{6,}/g) ?? [])
		.filter((one) => !DAY.test(one));
	return { words, numbers, all };
}

function saysSomething(words: string[]): boolean {
	return words.some((word) => !SAYS_NOTHING.has(word));
}

/** Two lines are alike if their `words` are. Empty words are like no others. */
export function likenessOf({ description, reference }: Texts): Likeness {
	const main = partsOf(description ?? '');
	const more = partsOf(reference === description ? '' : (reference ?? ''));
	const numbers = [...new Set([...main.numbers, ...more.numbers])];
	if (saysSomething(main.words)) {
		const others = more.words.filter(
			(word) => !main.words.includes(word) && !SAYS_NOTHING.has(word),
		);
		return { words: main.words.join(' '), detail: [...others, ...numbers].join(' ') };
	}
	const words = [...main.words, ...more.words];
	if (saysSomething(words)) return { words: words.join(' '), detail: numbers.join(' ') };
	// In "TRANSFER TO 1009427726" the number is all that there is to go by.
	const all = numbers.length > 0 ? [...words, ...numbers] : [...main.all, ...more.all];
	return { words: all.join(' '), detail: '' };
}
