import type { INodeExecutionData } from 'n8n-workflow';

import { roughFigure, sideIn } from '../../../../shared/files/headings/cellWords';
import { CODING_WORDS, type CodingColumn } from '../../../../shared/files/headings/codingWords';
import { Faults } from '../../../../shared/files/headings/Faults';
import { Finder, type Columns } from '../../../../shared/files/headings/Finder';
import { doubtsAbout, settleDoubts, type Watch } from '../../../../shared/files/headings/leftOver';
import { unclearColumns } from '../../../../shared/files/headings/unclear';
import type { Table } from '../../../../shared/files/headings/vocabulary';
import { SIDES } from '../../../../shared/files/headings/watches';
import { amountOf, at, textOf } from '../../../../shared/files/statements/cells';
import type { Row } from '../../../../shared/files/table';
import type { ItemInput } from '../../../../shared/operation/input';
import { attemptNow, badValue } from '../../../../shared/values/refusal';
import { quoted } from '../../../../shared/values/text';
import { centsOf } from '../../../../shared/values/writtenAmount';
import { ignoredColumns } from '../../../ignoreColumns';
import { secondInput } from '../secondInput';
import { pastId, type PastLine } from './Past';
import { hasWords, type Direction, type Rule } from './Rules';

/* Reads the rules and the earlier lines of the second input. */

export interface Sources {
	rules: Rule[];
	past: PastLine[];
}

const EITHER = /^(|any|all|both|either|in or out|in and out|albei)$/i;

/** A rule's column that was not understood would make the rule wider than it was meant. */
const NARROWS: Watch = {
	changes: 'which lines a rule fits',
	finds({ essence, values }) {
		if (/^(no|n|id|row|rowno|order|priority)$|at$|note|comment/.test(essence)) return undefined;
		const isSwitch = /active|enabled|use|on$/.test(essence);
		const isCondition = /not|except|exclu|unless|only|start|end|equal|bankacc/.test(essence);
		const [, row] =
			[...values].find(
				([cell]) =>
					isCondition ||
					roughFigure(String(cell).replace(/^[<>= ]+/, '')) ||
					(isSwitch && /^(no?|false|nee|off|0)$/i.test(textOf(cell))),
			) ?? [];
		return row;
	},
};

class Cells {
	constructor(
		private readonly row: Row,
		private readonly places: Columns<CodingColumn>['places'],
	) {}

	text(name: CodingColumn): string {
		const place = this.places[name];
		return place === undefined ? '' : textOf(this.row.cells[place]);
	}

	cents(name: CodingColumn): number | null {
		const place = this.places[name];
		if (place === undefined) return null;
		const { noun } = CODING_WORDS.meanings[name];
		const amount = at(noun, () => amountOf(this.row.cells[place]));
		return amount === null ? null : centsOf(amount);
	}

	get direction(): Direction {
		const text = this.text('direction');
		if (EITHER.test(text)) return 0;
		const side = sideIn(
			text.replace(/^(payments?|spent)$/i, 'out').replace(/^(receipts?|received)$/i, 'in'),
		);
		if (side) return side === 'debit' ? -1 : 1;
		throw badValue(`the direction is ${quoted(text)}`, 'Write in or out, or leave it empty.');
	}
}

function ruleIn(cells: Cells): Rule {
	const [contains, account] = [cells.text('contains'), cells.text('account')];
	const exact = cells.cents('amount');
	const ends = [cells.cents('minAmount') ?? exact, cells.cents('maxAmount') ?? exact];
	if (!account) throw badValue('the rule has no account', 'Fill it in.');
	if (contains ? !hasWords(contains) : ends.every((end) => end === null))
		throw badValue('the rule has no letters or digits to look for', 'Fill them in.');
	// A range may be written with the minus of money out: from -500 to -100.
	const isOut = ends.some((end) => (end ?? 0) < 0);
	if (isOut && ends.some((end) => (end ?? 0) > 0))
		throw badValue('the range runs from money out to money in', 'Make it two rules.');
	const sizes = ends.map((end) => (end === null ? null : Math.abs(end)));
	if (isOut && !(sizes[0] !== null && sizes[1] !== null && sizes[0] < sizes[1])) sizes.reverse();
	const [least, most] = [sizes[0] ?? 0, sizes[1] ?? Infinity];
	if (least > most) throw badValue('the smallest amount is above the largest', 'Swap them.');
	const direction = cells.direction || (isOut ? -1 : 0);
	return { contains, account, taxType: cells.text('taxType') || null, direction, least, most };
}

function pastLineIn(cells: Cells): PastLine {
	const cents =
		cells.cents('amount') ?? (cells.cents('moneyIn') ?? 0) - Math.abs(cells.cents('moneyOut') ?? 0);
	const id = cells.text('lineId');
	return {
		description: cells.text('description') || null,
		reference: cells.text('reference') || null,
		account: cells.text('account'),
		taxType: cells.text('taxType') || null,
		direction: cells.direction || (Math.sign(cents) as Direction),
		id: id
			? pastId(id, cells.text('bankAccount') || null, cents, cells.text('date') || null)
			: undefined,
		isCorrected: /^(true|yes|y|ja|1|x)$/i.test(cells.text('corrected')),
	};
}

function readTable(
	table: Table,
	finder: Finder<CodingColumn>,
	sources: Sources,
	input: ItemInput,
): void {
	const { places, leftOver, questions } = finder.columnsOf(table);
	if (questions.length > 0) {
		const advice =
			'The second input takes rules, headed Contains and Account, or lines coded before, headed Description, Amount and Account.';
		throw unclearColumns(table, [...questions, advice]);
	}
	const faults = new Faults(
		table.isItems ? 'The second input' : 'The sheet of rules or coded lines',
		table.isItems ? 'item' : 'row',
	);
	const ruleRows: Row[] = [];
	for (const row of table.rows) {
		const cells = new Cells(row, places);
		const isPast =
			!cells.text('contains') && (cells.text('description') || cells.text('reference'));
		// A note below a sheet's rows fills one cell, and a line that was never coded teaches nothing.
		const isNote =
			!table.isItems &&
			row.cells.filter((cell) => cell !== '').length === 1 &&
			row === table.rows.at(-1);
		if (row.struck || (!cells.text('account') && (isPast || isNote || !cells.text('contains'))))
			continue;
		if (!isPast && places.contains === undefined && places.description !== undefined) continue;
		const tried = attemptNow(() =>
			isPast ? sources.past.push(pastLineIn(cells)) : sources.rules.push(ruleIn(cells)),
		);
		if (!tried.ok) faults.add(row.number, `${tried.refusal.message}. ${tried.refusal.advice}`);
		if (!isPast) ruleRows.push(row);
	}
	faults.check();
	const doubts = doubtsAbout({ ...table, rows: ruleRows }, leftOver, [SIDES, NARROWS]);
	settleDoubts(doubts, true, (warning) => input.warn(warning));
}

export async function sourcesIn(items: INodeExecutionData[], input: ItemInput): Promise<Sources> {
	const finder = new Finder(CODING_WORDS, { ignored: ignoredColumns(input) });
	const isWhole = ({ headings }: Table): boolean =>
		finder.missingFrom(finder.candidatesIn(headings)).length === 0;
	const kindOf = ({ headings }: Table): string => {
		const { contains, minAmount, maxAmount } = finder.candidatesIn(headings);
		return [...contains, ...minAmount, ...maxAmount].length > 0 ? 'rule' : 'line';
	};
	const wanted = { noun: 'the rules', name: /rule|cod(e|ing)/i, isRow: isWhole, kindOf };
	const { tables, files } = await secondInput(items, input, wanted);
	const sheets = files.flatMap((tabs) => {
		const found = tabs.map((tab) => finder.tableIn(tab));
		return found.some(isWhole) ? found.filter(isWhole) : found.slice(0, 1);
	});
	const sources: Sources = { rules: [], past: [] };
	for (const table of [...sheets, ...tables]) readTable(table, finder, sources, input);
	return sources;
}
