import type { Audited } from '../../testkit/money/audit';
import type { MoneyOperation } from '../../testkit/money/operations';
import { plainReference, type Report } from '../../testkit/money/reports';
import type { Row } from '../../testkit/money/SheetRunner';
import type { Tally } from '../../testkit/money/tally';
import type { Random } from '../../testkit/random';

/** A row as its bookkeeper keeps it from run to run. */
export interface Line extends Row, Audited {
	name: string;
	description: string;
	story: string[];
	/** What the bookkeeper was last told. */
	told?: Report;
}

/** The node's fields for the cells which only the campaign edits. An expression costs more than text. */
export function editedFields(
	rows: Line[],
): Record<'parameters' | 'options', Record<string, string>> {
	const cell = (key: 'name' | 'description'): string =>
		rows.every((row) => row[key] === rows[0][key]) ? rows[0][key] : `={{ $json.${key} }}`;
	return {
		parameters: { payeeName: cell('name'), recipientName: cell('name') },
		options: { description: cell('description') },
	};
}

const EDIT_SHARE = 0.3;

/** None of these changes who gets how much. `run` differs from run to run, as an execution's ID does. */
const EDITS: Record<string, (line: Line, run: number) => Partial<Line>> = {
	'payee name tidied': () => ({ name: 'Karoo-Farm-Supplies' }),
	'reference in lower case': ({ reference }) => ({ reference: reference.toLowerCase() }),
	'description changed': (_line, run) => ({ description: `Run ${run}` }),
	'a cell turned #N/A': () => ({ amount: '#N/A', mobile: '#N/A' }),
};
export const EDIT_NAMES = Object.keys(EDITS);

export function newLine(row: Row): Line {
	return { ...row, name: 'karoo', description: 'Feed', story: [] };
}

/** A ticket holds its row's reference and details, so there is nothing beside it to edit. */
export function isEditable({ parameters }: MoneyOperation): boolean {
	return 'uniqueReference' in parameters;
}

/** The lines as they stand in the sheet for one re-run. */
export function edited(lines: Line[], random: Random, counted: Tally): Line[] {
	return lines.map((line) => {
		if (!random.chance(EDIT_SHARE)) return line;
		const name = random.pick(EDIT_NAMES);
		counted.add(name);
		line.story.push(name);
		return { ...line, ...EDITS[name](line, counted.total) };
	});
}

export function noteReports(lines: Line[], reports: Report[]): void {
	for (const report of reports) {
		const reference = plainReference(report.reference);
		const line = lines.find((one) => plainReference(one.reference) === reference);
		if (!line) continue;
		line.told = report;
		const { source, outcome, paid, advice = '' } = report;
		line.story.push(`${source}: ${outcome}${paid ? ', paid' : ''} ${advice.slice(0, 120)}`);
	}
}

export function hasOutcome(lines: Line[], outcome: string): boolean {
	return lines.some(({ told }) => (told?.outcome ?? 'notSent') === outcome);
}
