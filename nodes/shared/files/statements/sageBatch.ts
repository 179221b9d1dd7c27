import { badValue } from '../../values/refusal';
import { quoted } from '../../values/text';
import { writeCsv, type Figure } from '../csv';
import { inWindows1252 } from './windows1252';
import type { Cell } from '../table';
import type { Format } from './formats';
import { dayFirst, harmless } from './importText';
import type { IdentifiedEntry } from './types';
import { fullText } from './writeOfx';

/*
 * A cash book batch of Sage 50 Pastel: 18 columns and no headings. The layout is that of
 * https://support.pastel.co.uk/portal/en/kb/articles/importing-general-ledger-cashbook-batches
 */

export interface BatchSettings {
	/** The month, from 1, of the financial year's period 1. */
	firstMonth: number;
	bankAccount: string;
	/** For the lines that are not coded. */
	suspenseAccount?: string;
}

const LONGEST_REFERENCE = 8;
const LONGEST_DESCRIPTION = 36;
/** Pastel shows 3200/000, and imports 3200000. D: marks a customer and C: a supplier. */
const ACCOUNT = /^(?:(?:G: ?)?(\w{4})\/?(\w{3})?|([DC]): ?(\w{1,7}))$/i;

export function ledgerAccountOf(text: string): [ledger: string, number: string] {
	const [, main, sub = '000', ledger, code] = ACCOUNT.exec(text) ?? [];
	if (main && /\d/.test(main)) return ['G', `${main}${sub}`];
	if (ledger) return [ledger.toUpperCase(), code];
	throw badValue(
		`is ${quoted(text)}, which is not an account number of Sage Pastel`,
		'Use a ledger account such as 3200/000, or D: before the code of a customer, or C: before that of a supplier.',
	);
}

/** Pastel reads the Windows code page, and no quotation mark or comma inside a text. */
function fitted(text: string | null, most: number): string {
	return harmless(text?.replace(/[",]/g, ' ').replace(/ +/g, ' '))
		.replace(/[^\0-\xff]/gu, (letter) =>
			inWindows1252(letter) ? letter : letter.normalize('NFD').replace(/[^ -~]/g, ''),
		)
		.replace(/^[\s=+\-@]+/, '')
		.slice(0, most)
		.trim();
}

function cellsOf(entry: IdentifiedEntry, settings: BatchSettings): Array<Cell | Figure> {
	const { date, amount, account, taxType, reference, description } = entry;
	const period = ((Number(date.slice(5, 7)) - settings.firstMonth + 12) % 12) + 1;
	// The sign is that of the coded account, which a payment debits.
	const figure = { figure: (0 - amount).toFixed(2) };
	const ownReference = reference === description ? '' : fitted(reference, LONGEST_REFERENCE);
	const [taxAmount, openItem, project, rate, repeats, discount] = [0, 'A', '', 1, 1, 0];
	return [
		period,
		dayFirst(date),
		...ledgerAccountOf(account ?? settings.suspenseAccount ?? ''),
		ownReference || date.replaceAll('-', ''),
		fitted(fullText(entry), LONGEST_DESCRIPTION),
		figure,
		Number(taxType ?? 0),
		taxAmount,
		openItem,
		project,
		settings.bankAccount,
		rate,
		rate,
		repeats,
		discount,
		discount,
		figure,
	];
}

export function sageBatch(settings: BatchSettings): Format {
	return {
		extension: 'csv',
		mimeType: 'text/csv',
		mostRows: Infinity,
		mostBytes: Infinity,
		refusesZero: true,
		sizeOf: () => 0,
		write({ entries }) {
			const text = writeCsv(entries.map((entry) => cellsOf(entry, settings)));
			return inWindows1252(text) ?? Buffer.from(text);
		},
	};
}
