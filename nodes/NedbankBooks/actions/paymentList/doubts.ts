import { currencyIn } from '../../../shared/files/headings/cellWords';
import { doubtsAbout, type Doubt, type Watch } from '../../../shared/files/headings/leftOver';
import { SURELY_OWED } from '../../../shared/files/headings/paymentWords';
import {
	CREDITS,
	EXCHANGE,
	FOREIGN_CURRENCY,
	lesserAmounts,
	SIDES,
	standings,
} from '../../../shared/files/headings/watches';
import { OWED } from '../../../shared/files/headings/words';
import type { Row } from '../../../shared/files/table';
import { codesOfBankNamed } from '../../../shared/values/banks';
import { badValue } from '../../../shared/values/refusal';
import { quoted } from '../../../shared/values/text';
import type { Choices } from './choices';
import type { Layout } from './layout';
import { essenceAt, isDifference } from './ties';

/* The columns of a payment list that were not used, and could change what is paid. */

const OF_CUSTOMERS = /\b(receivables?|debtors|A\/R|customer balances?|open invoices)\b/i;

const OTHER_PAYEE: Watch = {
	changes: 'who is paid',
	isGuess: true,
	finds: ({ essence, rows }) =>
		/ceded|^cession|^factored|^(pay|remit|paid)(able)?to|onbehalf|^new(bank|acc)/.test(essence)
			? rows[0]
			: undefined,
};

const CREDIT_NUMBERS: Watch = {
	changes: 'the sign of the amount',
	isGuess: true,
	finds: ({ essence, rows }) =>
		/^(creditnote|(vendor|supplier)credit|debitnote|cn)no$/.test(essence) ? rows[0] : undefined,
};

const BANKS: Watch = {
	changes: 'the account that is paid',
	finds({ values, rows }) {
		const isBank = (cell: unknown): boolean => codesOfBankNamed(String(cell)).length > 0;
		return [...values.keys()].slice(0, 20).every(isBank) ? rows[0] : undefined;
	},
};

/** Credit on every row can be the kind of transfer, or the terms. */
const MIXED_SIDES: Watch = {
	...SIDES,
	finds: (column) => (column.values.size > 1 ? SIDES.finds(column) : undefined),
};
const MIXED_CREDITS: Watch = {
	...CREDITS,
	finds: (column) =>
		[...column.values.keys()].every((cell) => /^\s*(credit|cash|refund)\s*$/i.test(String(cell)))
			? undefined
			: CREDITS.finds(column),
};

function amountDoubts(layout: Layout, rows: Row[], columns: number[]): Doubt[] {
	const { places, all, hasAccounts, isItems } = layout;
	const amount = places.amount!;
	const essence = essenceAt(layout, amount);
	const isOwed = OWED.test(essence);
	// A program has taken payments and credits off already.
	const isExport = !hasAccounts || isItems || (all.status.length > 0 && all.dueDate.length > 0);
	if (SURELY_OWED.test(essence) || (isOwed && isExport)) return [];
	const others = [...columns, ...all.paid, ...layout.wholes];
	const isTakenOff = (less: number): boolean =>
		others.length < 40 && others.some((whole) => isDifference(rows, whole, less, amount));
	const [sure, guess] = lesserAmounts(amount);
	const isNet = /^net/.test(essence);
	const isFinal = isOwed || isNet || /pay|paid|betaal/.test(essence);
	const open = [...columns, ...all.paid].filter((place) => !isTakenOff(place));
	// A payslip's deductions stand beside its net pay.
	const watched = isNet ? open.filter((place) => OWED.test(essenceAt(layout, place))) : open;
	return doubtsAbout({ ...layout, rows }, watched, [{ ...sure, isGuess: isFinal }, guess]);
}

/** `rows` are those that would be paid, and `columns` those that have no use. */
export function doubtsOf(
	layout: Layout,
	rows: Row[],
	columns: number[],
	choices: Choices,
): Doubt[] {
	const { all, hasAccounts } = layout;
	const watches = [
		FOREIGN_CURRENCY,
		...(all.currency.length === 0 ? [EXCHANGE] : []),
		MIXED_SIDES,
		MIXED_CREDITS,
		{ ...SIDES, isGuess: true },
		{ ...CREDITS, isGuess: true },
		...(choices.markedRows === 'include' ? [] : [standings('paid', 'void', 'draft', 'held')]),
		OTHER_PAYEE,
		CREDIT_NUMBERS,
		...(hasAccounts ? [] : [BANKS]),
	];
	const doubts = doubtsAbout({ ...layout, rows }, columns, watches);
	const rest = columns.filter((place) => !doubts.some((doubt) => doubt.place === place));
	return choices.named.amount ? doubts : [...doubts, ...amountDoubts(layout, rows, rest)];
}

/** "Aged Receivables", or "Amounts in USD" above a list that has no column for the currency. */
export function checkTitle({ title, all, hasAccounts }: Layout): void {
	for (const { number, cells } of title) {
		const text = cells.slice(0, 20).join(' ').slice(0, 500);
		if (!hasAccounts && OF_CUSTOMERS.test(text)) {
			throw badValue(
				`Row ${number} says that this is what customers owe: ${quoted(text.trim())}`,
				'Use the report of unpaid bills, or payables.',
			);
		}
		if (all.currency.length > 0) continue;
		const named =
			/(?:\bin|currency:?|\()\s*(USD|EUR|GBP|(?:US )?dollars|euros|[A-Z]{3}(?=\)?\s*$))/i.exec(
				text,
			);
		const isCode = named && (named[1].length > 3 || named[1] === named[1].toUpperCase());
		if (!isCode || (currencyIn(named[1]) ?? 'ZAR') === 'ZAR') continue;
		throw badValue(
			`Row ${number} says that the amounts are in ${quoted(named[1])}`,
			'Only rand can be paid from a list. If they are in rand, remove those words.',
		);
	}
}
