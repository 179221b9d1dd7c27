interface Named {
	name: string;
	otherNames?: string[];
}

export interface KnownBank extends Named {
	/** The universal branch code, valid for every branch of the bank. */
	code: string;
}

interface UnsettledBank extends Named {
	codes: string[];
}

/** Only banks whose code several public lists agree on. Any other code can be typed. */
export const BANKS: KnownBank[] = [
	{ name: 'Absa', code: '632005' },
	{ name: 'African Bank', code: '430000' },
	{ name: 'Bank Zero', code: '888000' },
	{ name: 'Bidvest Bank', code: '462005' },
	{ name: 'Capitec', code: '470010' },
	{ name: 'Discovery Bank', code: '679000' },
	{
		name: 'FNB',
		code: '250655',
		otherNames: [
			'First National Bank',
			'Eerste Nasionale Bank',
			'ENB',
			'FirstRand',
			'RMB',
			'Rand Merchant Bank',
		],
	},
	{ name: 'Investec', code: '580105' },
	{ name: 'Nedbank', code: '198765' },
	{ name: 'Postbank', code: '460005', otherNames: ['Post Office', 'SAPO'] },
	{ name: 'Sasfin', code: '683000' },
	{ name: 'Standard Bank', code: '051001', otherNames: ['Std Bank', 'SBSA', 'Standaard Bank'] },
	{ name: 'TymeBank', code: '678910', otherNames: ['GoTyme Bank'] },
];

/** Public lists disagree on these, so only the payee can say which code is theirs. */
const UNSETTLED: UnsettledBank[] = [
	{ name: 'Bank of Athens', codes: ['410506', '410105'], otherNames: ['Grobank', 'Access Bank'] },
	{ name: 'Grindrod', codes: ['223626', '584000'] },
	{ name: 'Mercantile', codes: ['450905', '450105'] },
	// These two took over Mercantile and Grindrod, and accounts are quoted under either bank's code.
	{ name: 'Capitec Business', codes: ['470010', '450105'], otherNames: ['Capitec Besigheid'] },
	{ name: 'African Bank Business', codes: ['430000', '584000'] },
];

const ALL: UnsettledBank[] = [
	...BANKS.map((bank) => ({ ...bank, codes: [bank.code] })),
	...UNSETTLED,
];

const FILLER =
	/\b(the|of|south african?|suid.afrika|r?sa|za|limited|ltd|pty|beperk|bpk|group|holdings|mutual|formerly|previously|now|a division|universal|branch|code)\b/g;
/** A bank's departments share its code, unless one is listed above under its own name. */
const DEPARTMENT = /business|corporate|commercial|private|personal|wealth|clients?/g;
const BETWEEN_NAMES = /[()[\]/,|:]| \p{Pd} /u;

function essence(name: string): string {
	return name
		.toLowerCase()
		.replaceAll('.', '')
		.replace(FILLER, '')
		.replace(/bank(ing)?|[^\p{L}\d]/gu, '');
}

const CODES_BY_NAME = new Map(
	ALL.flatMap(({ name, otherNames = [], codes }) =>
		[name, ...otherNames].map((one) => [essence(one), codes] as const),
	),
);

function codesOfOne(name: string): string[] | undefined {
	const wanted = essence(name);
	return CODES_BY_NAME.get(wanted) ?? CODES_BY_NAME.get(wanted.replace(DEPARTMENT, ''));
}

/**
 * Every code that a name could mean: none, one or several. Lists often give two names at once, as
 * in "First National Bank (FNB)". Each must then be known, so that "Nedbank (Namibia)" is not.
 */
export function codesOfBankNamed(name: string): string[] {
	const whole = codesOfOne(name);
	if (whole) return whole;
	const parts = name.split(BETWEEN_NAMES).filter(essence).map(codesOfOne);
	return parts.includes(undefined) ? [] : [...new Set(parts.flatMap((codes) => codes ?? []))];
}

export function bankWithCode(code: string): KnownBank | undefined {
	const bank = ALL.find(({ codes }) => codes.includes(code));
	return bank && { name: bank.name, code };
}
