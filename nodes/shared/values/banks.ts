export interface KnownBank {
	name: string;
	/** The universal branch code, valid for every branch of the bank. */
	code: string;
	otherNames?: string[];
}

/** Only banks whose code several public lists agree on. Any other code can be typed. */
export const BANKS: KnownBank[] = [
	{ name: 'Absa', code: '632005' },
	{ name: 'African Bank', code: '430000' },
	{ name: 'Bank of Athens', code: '410506' },
	{ name: 'Bidvest Bank', code: '462005' },
	{ name: 'Capitec', code: '470010' },
	{ name: 'Discovery Bank', code: '679000' },
	{ name: 'FNB', code: '250655', otherNames: ['First National Bank', 'Eerste Nasionale Bank'] },
	{ name: 'Grindrod', code: '223626' },
	{ name: 'Investec', code: '580105' },
	{ name: 'Mercantile', code: '450905' },
	{ name: 'Nedbank', code: '198765' },
	{ name: 'Postbank', code: '460005', otherNames: ['SA Postbank'] },
	{ name: 'Sasfin', code: '683000' },
	{ name: 'Standard Bank', code: '051001', otherNames: ['Std Bank', 'SBSA'] },
	{ name: 'TymeBank', code: '678910' },
];

function essence(name: string): string {
	return name.toLowerCase().replace(/^the |of south africa|limited|ltd|bank|[\s.]/g, '');
}

export function bankNamed(name: string): KnownBank | undefined {
	const wanted = essence(name);
	return BANKS.find((bank) =>
		[bank.name, ...(bank.otherNames ?? [])].some((one) => essence(one) === wanted),
	);
}

export function bankWithCode(code: string): KnownBank | undefined {
	return BANKS.find((bank) => bank.code === code);
}
