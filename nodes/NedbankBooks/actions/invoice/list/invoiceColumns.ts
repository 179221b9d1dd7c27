import { documentIn } from '../../../../shared/files/headings/cellWords';
import {
	describe,
	trimmedAt,
	type Columns,
	type Finder,
} from '../../../../shared/files/headings/Finder';
import type { InvoiceColumn } from '../../../../shared/files/headings/invoiceWords';
import { doubtsAbout, settleDoubts, type Watch } from '../../../../shared/files/headings/leftOver';
import { unclearColumns } from '../../../../shared/files/headings/unclear';
import type { Table } from '../../../../shared/files/headings/vocabulary';
import {
	CREDITS,
	FOREIGN_CURRENCY,
	lesserAmounts,
	OWNERS,
	SIDES,
	standings,
} from '../../../../shared/files/headings/watches';
import type { Row } from '../../../../shared/files/table';
import type { ItemInput } from '../../../../shared/operation/input';
import { isBlank } from '../../../../shared/values/text';

export type InvoiceColumns = Columns<InvoiceColumn>;

/** A day of payment says that the row is paid, where no column says what is left. */
const PAID_ON: Watch = {
	changes: 'whether the row counts',
	finds: ({ essence, rows }) =>
		/^(fully)?paid(on|at|date)|^(date|datum)(paid|betaal)|^(payment|settled)(date|on)$/.test(
			essence,
		)
			? rows[0]
			: undefined,
};

const BILLS: Watch = {
	changes: 'whether the row counts',
	finds: ({ values }) =>
		[...values].find(
			([cell]) =>
				/^(accpay|in.invoice|(vendor|supplier|purchase) (bill|invoice))$/i.test(String(cell)) &&
				documentIn(cell),
		)?.[1],
};

/** Xero's AccountCode is the ledger's, and so is the same for many customers. */
function isCustomersOwn(rows: Row[], code: number, customer: number): boolean {
	const names = new Map<string, string>();
	return rows.every((row) => {
		const [key, name] = [trimmedAt(row, code), trimmedAt(row, customer)];
		if (!key || !name) return true;
		if (!names.has(key)) names.set(key, name);
		return names.get(key) === name;
	});
}

export function invoiceColumnsOf(table: Table, finder: Finder<InvoiceColumn>): InvoiceColumns {
	const columns = finder.columnsOf(table);
	const { places, all, questions } = columns;
	const differs = (place: number): boolean =>
		table.rows.some((row) => trimmedAt(row, place) !== trimmedAt(row, places.total));
	if (all.total.some(differs)) {
		const names = all.total.map((place) => describe(table, place)).join(' or ');
		if (places.owed === undefined)
			questions.push(`${names} could be what is still owed. Say which in 'Invoice Amount Field'.`);
		delete places.total;
	}
	if (questions.length > 0) throw unclearColumns(table, questions);
	const { code, customer, lineDetail } = places;
	if (code !== undefined) {
		const isLedgers =
			lineDetail !== undefined && /^account ?code$/i.test(trimmedAt(table.headings, code));
		if (isLedgers || (customer !== undefined && !isCustomersOwn(table.rows, code, customer)))
			delete places.code;
	}
	return columns;
}

/** Stops at a column that was not used, and could change what is owed in these rows. */
export function checkLeftOver(
	table: Table,
	{ places, leftOver }: InvoiceColumns,
	hasOwners: boolean,
	input: ItemInput,
): void {
	const saysOwed = places.owed !== undefined;
	const isNamed = !isBlank(input.given('invoiceAmountField'));
	const watches = [
		// Beside a column of currencies, another is the company's own.
		...(places.currency === undefined ? [FOREIGN_CURRENCY] : []),
		SIDES,
		CREDITS,
		BILLS,
		standings('void', 'draft', ...(saysOwed && !isNamed ? [] : (['paid'] as const))),
		...(hasOwners ? [] : [{ ...OWNERS, isGuess: true }]),
		// The amount may allow for a discount or deposit already, as version 1 took it to.
		...(saysOwed || places.total === undefined
			? []
			: [PAID_ON, ...lesserAmounts(places.total)]
		).map((watch) => ({ ...watch, isGuess: true })),
	];
	settleDoubts(doubtsAbout(table, leftOver, watches), input.version > 1, (warning) =>
		input.warn(warning),
	);
}
