import type { Period } from '../values/period';
import { writtenAmount } from '../values/writtenAmount';
import { inWords } from '../values/writtenDate';
import type { AccountFigures, Figures, Report, Total } from './figures';

/* The report's sentences, and the mail as plain text. */

export function money(amount: number | null, currency: string): string {
	return amount === null ? 'not read' : writtenAmount(amount, currency);
}

export function signed(amount: number | null, currency: string): string {
	return `${amount !== null && amount > 0 ? '+' : ''}${money(amount, currency)}`;
}

export function periodInWords({ from, to }: Period): string {
	if (from && to)
		return from === to ? `on ${inWords(from)}` : `from ${inWords(from)} to ${inWords(to)}`;
	if (from) return `since ${inWords(from)}`;
	return to ? `up to ${inWords(to)}` : 'as far back as the bank goes';
}

export function isComplete({ lacksBalanceOf, lacksMovementsOf }: Total): boolean {
	return lacksBalanceOf.length + lacksMovementsOf.length === 0;
}

export function totalLabel(total: Total, { totals }: Report): string {
	const currency = totals.length > 1 ? ` in ${total.currency}` : '';
	return `Total${currency}${isComplete(total) ? '' : ' (incomplete)'}`;
}

/** What the reader must know before relying on the figures. */
export function notesOf({ totals, accounts, warnings }: Report): string[] {
	const lacking = (what: string, names: string[]): string[] =>
		names.length > 0
			? [`The total is incomplete: the ${what} of ${names.join(', ')} could not be read.`]
			: [];
	const uncounted = ({ name, uncounted: count }: AccountFigures): string[] =>
		count > 0
			? [
					`${name}: money in and out leave out ${count} ${count === 1 ? 'transaction' : 'transactions'} with no readable date or amount.`,
				]
			: [];
	return [
		...lacking(
			'balance',
			totals.flatMap((total) => total.lacksBalanceOf),
		),
		...lacking(
			'transactions',
			totals.flatMap((total) => total.lacksMovementsOf),
		),
		...new Set(warnings),
		...accounts.flatMap(uncounted),
	];
}

export function titleOf({ day }: Report): string {
	return `Balances on ${inWords(day)}`;
}

export function subjectOf(report: Report): string {
	const known = report.totals.filter(({ balance }) => balance !== null);
	const sums = known.map(({ balance, currency }) => money(balance, currency)).join(' and ');
	const doubt = report.totals.every(isComplete) ? '' : ' (incomplete)';
	return `${titleOf(report)}${sums && `: ${sums}`}${doubt}`.replace(/\s/g, ' ');
}

export function plainTextOf(report: Report): string {
	const lines = (label: string, { balance, moneyIn, moneyOut, change, currency }: Figures) => [
		`${label}: ${money(balance, currency)}`,
		`  In ${money(moneyIn, currency)}, out ${money(moneyOut, currency)}, change ${signed(change, currency)}`,
	];
	const largest = report.largest.map(
		({ date, account, description, amount, currency }) =>
			`${inWords(date)}, ${account}, ${description}: ${signed(amount, currency)}`,
	);
	const paragraphs = [
		[titleOf(report), `Money in and out ${periodInWords(report.period)}`],
		notesOf(report),
		report.accounts.flatMap((one) =>
			lines(one.accountNumber ? `${one.name} (${one.accountNumber})` : one.name, one),
		),
		report.totals.flatMap((total) => lines(totalLabel(total, report), total)),
		largest.length > 0 ? ['Largest movements', ...largest] : [],
	];
	return paragraphs
		.filter((paragraph) => paragraph.length > 0)
		.map((paragraph) => paragraph.join('\n'))
		.join('\n\n');
}
