import type { Period } from '../values/period';
import { writtenAmount } from '../values/writtenAmount';
import { inWords } from '../values/writtenDate';
import type { AccountFigures, CodeTotal, Figures, Report, Total } from './figures';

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

function lacksNothing({ lacksBalanceOf, lacksMovementsOf }: Total): boolean {
	return lacksBalanceOf.length + lacksMovementsOf.length === 0;
}

export function isComplete({ totals, failures }: Report): boolean {
	return totals.length > 0 && totals.every(lacksNothing) && failures.length === 0;
}

export function totalLabel(total: Total, { totals, failures }: Report, name = 'Total'): string {
	const currency = totals.length > 1 ? ` in ${total.currency}` : '';
	return `${name}${currency}${lacksNothing(total) && failures.length === 0 ? '' : ' (incomplete)'}`;
}

/** Each company's totals, under its name. */
export function companyTotals({ members }: Report): Array<[label: string, total: Total]> {
	return members.flatMap((member) =>
		member.totals.map((total): [string, Total] => [
			totalLabel(total, member, String(member.company)),
			total,
		]),
	);
}

export function codeLabel({ code }: CodeTotal): string {
	return code || 'Not coded';
}

export function counted(count: number, one: string, several = `${one}s`): string {
	return `${count} ${count === 1 ? one : several}`;
}

/** A group has no period of its own where its companies' periods differ. */
export function flowsTitle({ period, members }: Report): string {
	const periods = new Set(members.map((member) => periodInWords(member.period)));
	return `Money in and out ${periods.size > 1 ? "in each company's own period" : periodInWords(period)}`;
}

/** What the reader must know before relying on the figures. */
export function notesOf({ totals, accounts, warnings, failures }: Report): string[] {
	const lacking = (what: string, names: string[]): string[] =>
		names.length > 0
			? [`The total is incomplete: the ${what} of ${names.join(', ')} could not be read.`]
			: [];
	const uncounted = ({ name, uncounted: count }: AccountFigures): string[] =>
		count > 0
			? [
					`${name}: money in and out leave out ${counted(count, 'transaction')} with no readable date or amount.`,
				]
			: [];
	return [
		...failures,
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

export function titleOf({ day, company }: Report): string {
	return `${company ? `${company}: balances` : 'Balances'} on ${inWords(day)}`;
}

export function subjectOf(report: Report): string {
	const known = report.totals.filter(({ balance }) => balance !== null);
	const sums = known.map(({ balance, currency }) => money(balance, currency)).join(' and ');
	const lacksAny = report.failures.length > 0 || !report.totals.every(lacksNothing);
	const said = `${titleOf(report)}${sums && `${report.company ? ',' : ':'} ${sums}`}`;
	return `${said}${lacksAny ? ' (incomplete)' : ''}`.replace(/\s/g, ' ');
}

function figureLines(label: string, figures: Figures): string[] {
	const { balance, moneyIn, moneyOut, change, currency } = figures;
	return [
		`${label}: ${money(balance, currency)}`,
		`  In ${money(moneyIn, currency)}, out ${money(moneyOut, currency)}, change ${signed(change, currency)}`,
	];
}

function totalLines(report: Report): string[] {
	return report.totals.flatMap((total) => figureLines(totalLabel(total, report), total));
}

function companyParagraphs(report: Report): string[][] {
	const largest = report.largest.map(
		({ date, account, description, amount, currency }) =>
			`${inWords(date)}, ${account}, ${description}: ${signed(amount, currency)}`,
	);
	const codes = report.codes.map((one) => `${codeLabel(one)}: ${signed(one.amount, one.currency)}`);
	return [
		report.accounts.flatMap((one) =>
			figureLines(numberOf(one) ? `${one.name} (${one.accountNumber})` : one.name, one),
		),
		totalLines(report),
		codes.length > 0 ? ['By account code', ...codes] : [],
		largest.length > 0 ? ['Largest movements', ...largest] : [],
	];
}

/** Empty where the account has no other name than its number. */
export function numberOf({ name, accountNumber }: AccountFigures): string {
	return name.includes(accountNumber) ? '' : accountNumber;
}

export function plainTextOf(report: Report): string {
	const headed = (one: Report): string[] => [titleOf(one), flowsTitle(one)];
	const body =
		report.members.length > 0
			? [totalLines(report), ...report.members.flatMap((m) => [headed(m), ...companyParagraphs(m)])]
			: companyParagraphs(report);
	return [report.accounts.length > 0 ? headed(report) : [titleOf(report)], notesOf(report), ...body]
		.filter((paragraph) => paragraph.length > 0)
		.map((paragraph) => paragraph.join('\n'))
		.join('\n\n');
}
