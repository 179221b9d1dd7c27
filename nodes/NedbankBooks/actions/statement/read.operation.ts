import type { IDataObject } from 'n8n-workflow';

import { dropdown, optionalText } from '../../../shared/descriptions/fields';
import { readStatement } from '../../../shared/files/statements/read';
import type { ReadEntry, ReadSettings } from '../../../shared/files/statements/types';
import type { Result } from '../../../shared/operation/types';
import { parseExact, textOfAtMost } from '../../../shared/values/text';
import { amountText } from '../../../shared/values/writtenAmount';
import { ignoreColumnsOption, ignoredColumns } from '../../ignoreColumns';
import type { FileOperation } from '../../operation';
import { dateOrder, dateOrderOption } from './dateOrder';

const MOST_WARNINGS = 5;
const LONGEST_ACCOUNT = 22;

/** The same keys as Transaction → Get Many. A file has one text, which is the reference too. */
function transactionOf(entry: ReadEntry, version: number): Result {
	const { date, amount, currency, description, balance, accountId, raw, warning } = entry;
	const simple: IDataObject = {
		date,
		amount,
		currency,
		description,
		reference: entry.reference ?? description,
		balance,
		status: entry.isProvisional ? 'Pending' : 'Booked',
		bookedAt: entry.bookedAt ?? `${date}T00:00:00+02:00`,
		transactionId: entry.id,
		accountId,
	};
	if (version >= 1.1) simple.amountText = amountText(amount, currency);
	return { simple, raw, added: warning ? { warning } : undefined };
}

export const readStatementFile: FileOperation = {
	value: 'read',
	name: 'Read',
	action: 'Read statement',
	description:
		'Turn a statement from Nedbank or another bank (CSV, OFX or Excel) into transactions',
	options: [
		optionalText({
			label: 'Account Number',
			name: 'accountNumber',
			example: '4070000001',
			description: "For a file that does not name its account, such as Absa's or Discovery's",
		}),
		dateOrderOption,
		ignoreColumnsOption,
		dropdown({
			label: 'Money Out Is',
			name: 'moneyOut',
			choices: { negative: 'Negative', positive: 'Positive (Loans and Some Cards)' },
			description:
				'Needed only if the file of a loan or a card is read with its signs the wrong way',
		}),
	],
	read(bytes, input) {
		const { entries, warnings } = readStatement(bytes, {
			order: dateOrder(input),
			ignored: ignoredColumns(input),
			moneyOut: input.optionalChoice('options.moneyOut') as ReadSettings['moneyOut'],
			accountId: input.optional('options.accountNumber', textOfAtMost(LONGEST_ACCOUNT, parseExact)),
			isStrict: input.version >= 1.1,
		});
		for (const warning of warnings.slice(0, MOST_WARNINGS)) input.warn(warning);
		if (warnings.length > MOST_WARNINGS)
			input.warn(
				`The statement draws ${warnings.length - MOST_WARNINGS} more warnings like these.`,
			);
		if (entries.length === 0)
			input.warn('The statement has no transactions. Check the dates for which you downloaded it.');
		else if (entries.every(({ isProvisional }) => isProvisional)) {
			input.warn(
				'Every transaction in the statement is still provisional, so none can be exported or matched yet. Download it again once the bank has made them final.',
			);
		}
		const { version } = input;
		return entries.map((entry) => transactionOf(entry, version));
	},
};
