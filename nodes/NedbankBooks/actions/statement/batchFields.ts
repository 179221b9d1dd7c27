import { dropdown, optionalText, shownWhen, text } from '../../../shared/descriptions/fields';
import { at } from '../../../shared/files/statements/cells';
import { ledgerAccountOf, type BatchSettings } from '../../../shared/files/statements/sageBatch';
import type { Input } from '../../../shared/operation/input';
import { badValue } from '../../../shared/values/refusal';
import { parseExact, quoted } from '../../../shared/values/text';
import type { Line } from './lines';

/* What a cash book batch for Sage Pastel needs beside the lines. */

const MONTHS = [
	...['January', 'February', 'March', 'April', 'May', 'June', 'July'],
	...['August', 'September', 'October', 'November', 'December'],
];

export const batchFields = shownWhen(
	{ format: ['sageBatch'] },
	text({
		label: 'Bank Ledger Account',
		name: 'bankLedgerAccount',
		example: '8400/000',
		default: '8400/000',
		description: "The cash book's own account in Pastel's general ledger",
	}),
	optionalText({
		label: 'Suspense Account',
		name: 'suspenseAccount',
		example: '9990/000',
		description: 'The ledger account for lines that are not coded',
	}),
	dropdown({
		label: 'Financial Year Begins In',
		name: 'firstMonth',
		choices: Object.fromEntries(MONTHS.map((month) => [month.toLowerCase(), month])),
		default: 'march',
		description: 'The month that is period 1 in Pastel',
	}),
);

function parseAccount(value: unknown): string {
	const account = parseExact(value);
	ledgerAccountOf(account);
	return account;
}

export function batchSettings(input: Input): BatchSettings {
	const month = input.choice('firstMonth');
	return {
		firstMonth: MONTHS.findIndex((name) => name.toLowerCase() === month) + 1,
		bankAccount: ledgerAccountOf(input.get('bankLedgerAccount', parseAccount))[1],
		suspenseAccount: input.optional('suspenseAccount', parseAccount),
	};
}

/** Refuses what Pastel would. Gives what a person must still see to. */
export function checkBatch(accounts: Line[][], { suspenseAccount }: BatchSettings): string[] {
	if (accounts.length > 1) {
		throw badValue(
			`A batch is for one cash book, but the transactions are from ${accounts.length} accounts`,
			"Export one account at a time, each with its own 'Bank Ledger Account'.",
		);
	}
	const lines = accounts.flat();
	for (const { index, description, account, taxType } of lines) {
		const named = `${quoted(description ?? '')} (item ${index})`;
		if (account) at(`The account of ${named}`, () => ledgerAccountOf(account));
		else if (!suspenseAccount) {
			throw badValue(
				`${named} has no account, and Pastel needs one for every line`,
				"Code it with Statement → Code, or fill in 'Suspense Account'.",
			);
		}
		if (taxType && !/^\d\d?$/.test(taxType)) {
			throw badValue(
				`The tax type of ${named} is ${quoted(taxType)}, and Pastel's are numbers`,
				'Use the number that the tax type has in Pastel, or leave it empty.',
			);
		}
	}
	return lines.some(({ taxType }) => Number(taxType) > 0)
		? ['The batch has tax types but no tax amounts. Check the tax in Pastel before you update it.']
		: [];
}
