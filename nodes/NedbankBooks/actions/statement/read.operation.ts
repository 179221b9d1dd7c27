import { dropdown } from '../../../shared/descriptions/fields';
import type { DateOrder } from '../../../shared/files/statements/cells';
import { readStatement } from '../../../shared/files/statements/read';
import type { ReadEntry } from '../../../shared/files/statements/types';
import type { Result } from '../../../shared/operation/types';
import type { FileOperation } from '../../operation';

const MOST_WARNINGS = 5;

/** The same keys as Transaction → Get Many. A file has one text, which is the reference too. */
function transactionOf(entry: ReadEntry): Result {
	const { date, amount, currency, description, balance, accountId, raw, warning } = entry;
	const simple = {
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
	return { simple, raw, added: warning ? { warning } : undefined };
}

export const readStatementFile: FileOperation = {
	value: 'read',
	name: 'Read',
	action: 'Read statement',
	description: "Turn a statement from Nedbank's online banking (CSV or OFX) into transactions",
	options: [
		dropdown({
			label: 'Date Order',
			name: 'dateOrder',
			choices: {
				dayFirst: 'Day First (03/04 Is 3 April)',
				monthFirst: 'Month First (03/04 Is 4 March)',
			},
			description: 'Needed only if a spreadsheet saved the dates in a way that could mean either',
		}),
	],
	read(bytes, input) {
		const order = input.optionalChoice('options.dateOrder') as DateOrder | undefined;
		const { entries, warnings } = readStatement(bytes, order);
		for (const warning of warnings.slice(0, MOST_WARNINGS)) input.warn(warning);
		if (warnings.length > MOST_WARNINGS)
			input.warn(
				`The statement draws ${warnings.length - MOST_WARNINGS} more warnings like these.`,
			);
		if (entries.length === 0) input.warn('The statement has no transactions.');
		return entries.map(transactionOf);
	},
};
