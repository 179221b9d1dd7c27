import { checkCount } from '../limits';
import { isFilled, type Cell, type Row } from '../table';
import { conditionOf, isTrue, placeOf, UNKNOWN, type Condition, type Pointer } from './condition';
import { isOn } from './struck';

interface Range {
	left: number;
	top: number;
	right: number;
	bottom: number;
}

interface Rule {
	attributes: Record<string, string>;
	formulas: string[];
	strikes: boolean;
}

const OPERATORS: Record<string, string> = {
	equal: '=',
	notEqual: '<>',
	lessThan: '<',
	lessThanOrEqual: '<=',
	greaterThan: '>',
	greaterThanOrEqual: '>=',
};
/** Rows and cells that the rules of one workbook may look at. */
export const MOST_STEPS = 5_000_000;

function rangeOf(text: string): Range {
	const [from, to = from] = text.replaceAll('$', '').split(':');
	const rowOf = (address: string): number => Number(/\d+$/.exec(address)?.[0]);
	return {
		left: Math.max(0, placeOf(from)),
		top: rowOf(from) || 1,
		right: placeOf(to) < 0 ? Infinity : placeOf(to),
		bottom: rowOf(to) || Infinity,
	};
}

function conditionOfRule({ attributes, formulas: [formula] }: Rule, firstCell: string): Condition {
	if (formula === undefined) return UNKNOWN;
	if (attributes.type !== 'cellIs') return conditionOf(formula);
	const operator = OPERATORS[attributes.operator];
	return typeof operator === 'string' ? conditionOf(firstCell + operator + formula) : UNKNOWN;
}

/** The conditional formats of a tab that strike text through. */
export class StrikingRules {
	private readonly found: Array<{ condition: Condition; ranges: Range[] }> = [];
	private rules: Rule[] = [];
	private area = '';
	private inText = '';
	isOpen = false;

	constructor(private readonly struckStyles: Set<number>) {}

	open(name: string, attributes: Record<string, string>): void {
		const rule = this.rules.at(-1);
		if (name === 'conditionalFormatting') {
			[this.isOpen, this.rules, this.area] = [true, [], attributes.sqref ?? ''];
		} else if (name === 'cfRule') {
			const strikes = this.struckStyles.has(Number(attributes.dxfId));
			checkCount('styles', this.rules.push({ attributes, formulas: [], strikes }));
		} else if (name === 'strike' && rule) rule.strikes = isOn(attributes.val);
		// Newer rules, under extLst, have these two as elements.
		this.inText = name === 'f' ? 'formula' : name;
	}

	text(text: string): void {
		const formulas = this.rules.at(-1)?.formulas;
		if (this.inText === 'formula' && formulas?.length === 0) formulas.push(text);
		else if (this.inText === 'sqref') this.area = text;
	}

	close(name: string): void {
		this.inText = '';
		if (name !== 'conditionalFormatting') return;
		this.isOpen = false;
		const striking = this.rules.filter(({ strikes }) => strikes);
		if (striking.length === 0) return;
		const ranges = this.area.trim().split(/\s+/, 1000).map(rangeOf);
		const firstCell = /^[A-Z]+\d+/.exec(this.area)?.[0] ?? `${this.area[0]}1`;
		for (const rule of striking) {
			const count = this.found.push({ condition: conditionOfRule(rule, firstCell), ranges });
			checkCount('styles', count * 100);
		}
	}

	/** Marks the rows. Where a rule cannot be worked out, they only may be struck. */
	apply(rows: Row[], budget: { steps: number }): void {
		if (this.found.length === 0) return;
		const byNumber = new Map(rows.map((row) => [row.number, row]));
		for (const { condition, ranges } of this.found) {
			const [first] = ranges;
			for (const { left, top, right, bottom } of ranges) {
				const last = Math.min(bottom, rows.at(-1)?.number ?? 0);
				for (let number = top; number <= last; number++) {
					if (--budget.steps < 0) return rows.forEach((row) => (row.mayBeStruck = true));
					const row = byNumber.get(number);
					if (!row) continue;
					for (let place = left; place <= Math.min(right, row.cells.length - 1); place++) {
						budget.steps--;
						if (row.struck || !isFilled(row.cells[place])) continue;
						const cellAt = (to: Pointer): Cell =>
							byNumber.get(to.isRowFixed ? to.row : to.row + number - first.top)?.cells[
								to.isPlaceFixed ? to.place : to.place + place - first.left
							] ?? '';
						const value = condition(cellAt);
						if (value === undefined) row.mayBeStruck = true;
						else if (isTrue(value)) row.struck = true;
					}
				}
			}
		}
	}
}
