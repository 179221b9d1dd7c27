import { centsOf } from '../../values/writtenAmount';
import { sideIn } from '../headings/cellWords';
import { describe, type Columns } from '../headings/Finder';
import type { Doubt } from '../headings/leftOver';
import type { StatementColumn } from '../headings/statementWords';
import { placeOfRow } from '../headings/unclear';
import type { Table } from '../headings/vocabulary';
import type { Row } from '../table';
import { amountAt, textOf } from './cells';
import { unclearSign } from './refusals';
import { breaksWith, provesAmounts } from './runningBalance';
import type { Line } from './section';

/* Decides what each row moves, and which way. Where a file can mean two things, its balances say which. */

export interface Figures {
	table: Table;
	columns: Columns<StatementColumn>;
	/** The transactions, and the lines that give only a balance. */
	lines: Line[];
	thousandsMark?: string;
	/** Gets the columns that could not be used. */
	doubts: Doubt[];
}

type Direction = -1 | 0 | 1;

const GOES_OUT =
	/purchase|withdraw|debit|\bfees?\b|charge|^spend|expense|^che(ck|que)$|onttrek|aankoop/i;
const COMES_IN = /deposit|^receive|receipt|income|refund|credit(?! card)|ontvang/i;
/** On a statement it can be one that was received. */
const PAYMENT = /^(bill |supplier |account )?(payment|betaling)( \(.*\))?$/i;
const MARKED = /(CR|DR)$/i;

function centsAt({ table, lines, thousandsMark }: Figures, place: number): number[] {
	return lines.map(({ source, isNotice }) =>
		isNotice ? 0 : centsOf(amountAt(table, source, place, 'amount', thousandsMark) ?? 0),
	);
}

function unclearAt({ table, lines }: Figures, at: number): Error {
	return unclearSign(placeOfRow(table, lines[at].source));
}

/** What a column of D and C says, or a CR or DR after the figure. */
function statedSide(
	{ columns: { all, places } }: Figures,
	{ cells }: Row,
	signs: Set<number>,
): Direction {
	const figure = cells[places.amount ?? -1];
	const mark = typeof figure === 'string' ? MARKED.exec(figure.trimEnd())?.[1] : undefined;
	let side = mark ? sideIn(mark) : undefined;
	for (const place of all.side) side ??= sideIn(cells[place]);
	// Among kinds of transaction, a dash stands for an empty cell.
	for (const place of all.type)
		side ??=
			signs.has(place) || /\p{L}/u.test(String(cells[place])) ? sideIn(cells[place]) : undefined;
	return side === undefined ? 0 : side === 'debit' ? -1 : 1;
}

/** What a kind of transaction suggests: Withdrawal, Deposit. */
function suggestedSides({ columns: { all }, lines }: Figures): Direction[] {
	const kinds = lines.map(({ source }) =>
		[...all.side, ...all.type]
			.map((place) => textOf(source.cells[place]))
			.join(' ')
			.trim(),
	);
	const hasReceipts = kinds.some((kind) => COMES_IN.test(kind));
	return kinds.map((kind) => {
		if (/revers/i.test(kind)) return 0;
		if (COMES_IN.test(kind)) return 1;
		return GOES_OUT.test(kind) || (hasReceipts && PAYMENT.test(kind)) ? -1 : 0;
	});
}

/** A row that lowers the balance by its own amount, in a file that has no minus. */
function firstFall(lines: Line[], cents: number[]): number {
	const balances = lines.map(({ balance }) => centsOf(balance ?? NaN));
	const earlier = lines.length > 1 && lines[0].date > lines[lines.length - 1].date ? 1 : -1;
	return cents.findIndex((one, at) => one > 0 && balances[at + earlier] - balances[at] === one);
}

function fromOneColumn(figures: Figures, place: number): number[] {
	const { lines, columns } = figures;
	const cents = centsAt(figures, place);
	const isSign = (at: number): boolean =>
		lines.some(({ source }) => textOf(source.cells[at]) === '+');
	const signs = new Set(columns.all.type.filter(isSign));
	const stated = lines.map(({ source }) => statedSide(figures, source, signs));
	const hasMinus = cents.some(
		(one, at) => one < 0 && !MARKED.test(textOf(lines[at].source.cells[place])),
	);
	if (hasMinus) {
		const odd = cents.findIndex((one, at) => one > 0 && stated[at] < 0);
		if (odd >= 0 && !provesAmounts(lines, cents)) throw unclearAt(figures, odd);
		return cents;
	}

	if (!stated.some(Boolean) && provesAmounts(lines, cents)) return cents;
	const suggested = suggestedSides(figures);
	const sides = stated.map((side, at) => side || suggested[at]);
	const open = cents.findIndex((one, at) => one !== 0 && sides[at] === 0);
	const reading = (otherwise: number): number[] =>
		cents.map((one, at) => Math.abs(one) * (sides[at] || otherwise) + 0);
	if (open < 0) return reading(1);
	const proven = [reading(1), reading(-1)].filter((one) => provesAmounts(lines, one));
	// No balance comes before the oldest row, so the others must show what an unmarked row means.
	if (proven.length === 1 && stated.some(Boolean)) return proven[0];
	const isSaidOf = (side: Direction): boolean => stated.includes(side);
	const hasKinds = [...columns.all.side, ...columns.all.type].some((at) =>
		lines.some((line, nth) => sides[nth] === 0 && textOf(line.source.cells[at]) !== ''),
	);
	// Only the debits are marked, so the others are money in.
	if (isSaidOf(-1) && !isSaidOf(1) && !hasKinds) return reading(1);
	const hasOwnColumn = columns.all.side.length > 0 && hasKinds;
	if (sides.includes(-1) || isSaidOf(1) || hasOwnColumn) throw unclearAt(figures, open);
	const fall = firstFall(lines, cents);
	if (fall >= 0) throw unclearAt(figures, fall);
	return cents;
}

/** Files write debits with a minus or without. One that differs from the first is a reversal, or a slip. */
function fromTwoColumns(figures: Figures, moneyIn: number, moneyOut: number): number[] {
	const { lines } = figures;
	const credits = centsAt(figures, moneyIn);
	const markOf = (at: number): string | undefined =>
		MARKED.exec(String(lines[at].source.cells[moneyOut]).trimEnd())?.[1].toUpperCase();
	const written = centsAt(figures, moneyOut);
	const usual = Math.sign(written.find((one, at) => one !== 0 && !markOf(at)) ?? 1);
	const debits = written.map((one, at) =>
		one !== 0 && markOf(at) ? Math.abs(one) * (markOf(at) === 'DR' ? usual : -usual) : one,
	);
	const reading = (sign: number): number[] => credits.map((one, at) => one - sign * debits[at]);
	const odd = debits.findIndex((one) => one * usual < 0);
	if (odd < 0) return reading(usual);
	const proven = [usual, -usual].map(reading).find((one) => provesAmounts(lines, one));
	if (!proven) throw unclearAt(figures, odd);
	return proven;
}

function movements(figures: Figures): number[] {
	const { amount, moneyIn, moneyOut } = figures.columns.places;
	if (amount === undefined) return fromTwoColumns(figures, moneyIn ?? -1, moneyOut ?? -1);
	const whole = fromOneColumn(figures, amount);
	if (moneyIn === undefined || moneyOut === undefined) return whole;
	const split = fromTwoColumns(figures, moneyIn, moneyOut);
	const odd = split.findIndex(
		(one, at) => one && whole[at] && Math.abs(one) !== Math.abs(whole[at]),
	);
	if (odd >= 0) throw unclearAt(figures, odd);
	return whole.some((one) => one < 0) ? whole : split.map((one, at) => one || whole[at]);
}

/** A fee may be charged with its row, given back, or only shown until the month's end. */
function withFees(figures: Figures, cents: number[], place: number, isCharged: boolean): number[] {
	const { table, lines } = figures;
	const fees = centsAt(figures, place);
	const first = fees.findIndex(Boolean);
	if (first < 0) return cents;
	const usual = Math.sign(fees.reduce((votes, fee) => votes + Math.sign(fee), 0)) || -1;
	const readings = [usual, 0, -usual].map((sign) => cents.map((one, at) => one - sign * fees[at]));
	const breaks = readings.map((reading) => breaksWith(lines, reading));
	const fewest = Math.min(...breaks);
	if (isCharged || breaks.filter((count) => count === fewest).length === 1)
		return readings[breaks.indexOf(fewest)];
	const where = placeOfRow(table, lines[first].source);
	const words = `${describe(table, place)} has a figure in ${where}, and no balance shows whether it was taken with the row. If it was, head the column Fee.`;
	figures.doubts.push({ place, name: textOf(table.headings.cells[place]), words, isGuess: true });
	return cents;
}

/** In cents, for each line. Money out is negative, and a debit is money out. */
export function amountsOf(figures: Figures): number[] {
	const { fees, charges } = figures.columns.places;
	let cents = movements(figures);
	if (fees !== undefined) cents = withFees(figures, cents, fees, true);
	if (charges !== undefined) cents = withFees(figures, cents, charges, false);
	return cents;
}

/** Whether the signs came from the words debit and credit, which a cash book means the other way. */
export function isSignedBySides(figures: Figures): boolean {
	const { table, columns, lines } = figures;
	const { amount, moneyIn, moneyOut = moneyIn } = columns.places;
	if (moneyOut !== undefined && (amount === undefined || moneyIn !== moneyOut))
		return /deb|[ck]red|\b[cdk][rt]\b/i.test(textOf(table.headings.cells[moneyOut]));
	const places = [...columns.all.side, ...columns.all.type];
	return lines.some(
		({ source: { cells } }) =>
			MARKED.test(textOf(cells[amount ?? -1])) ||
			places.some((place) => sideIn(cells[place]) && /^[cdk]/i.test(textOf(cells[place]))),
	);
}
