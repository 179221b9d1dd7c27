import type { Direction, Rule } from './Rules';

/* Rules for the texts that the bank itself writes. examples/sheets/coding-rules.csv has the same. */

const STARTERS: Array<[account: string, direction: Direction, texts: string[]]> = [
	[
		'Bank Charges',
		0,
		[
			...[
				'SERVICE FEE',
				'MAINTENANCE FEE',
				'MONTHLY ACCOUNT FEE',
				'TRANSACTION FEE',
				'CASH DEPOSIT FEE',
			],
			...['CASH HANDLING FEE', 'WITHDRAWAL FEE', 'ATM FEE', 'CARD FEE', 'INSTANT PAYMENT FEE'],
			...['NOTIFICATION FEE', 'ENOTE FEE', 'UNPAID ITEM FEE', 'OVERDRAFT FEE', 'BANK CHARGES'],
		],
	],
	['Interest Received', 1, ['INTEREST']],
	['Interest Paid', -1, ['INTEREST']],
	[
		'Transfers',
		0,
		[
			'INTER ACCOUNT TRANSFER',
			'INTERACCOUNT TRANSFER',
			'OWN ACCOUNT TRANSFER',
			'PAYMENT - THANK YOU',
		],
	],
	['SARS', 0, ['SARS', 'SARSEFLNG']],
];

export const STARTER_RULES: Rule[] = STARTERS.flatMap(([account, direction, texts]) =>
	texts.map((contains) => ({
		contains,
		account,
		direction,
		taxType: null,
		least: 0,
		most: Infinity,
	})),
);
