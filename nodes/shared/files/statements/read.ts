import { attemptNow, badValue } from '../../values/refusal';
import { quoted } from '../../values/text';
import { decodeText } from '../decode';
import { isWorkbook, readTabs } from '../read';
import type { Tab } from '../table';
import type { DateOrder } from './cells';
import { notAStatement } from './columns';
import { fitIdMaker } from './fitId';
import { isOfx, readOfx } from './readOfx';
import { readRows } from './readRows';
import type { Reading } from './types';

/** Tabs of notes are passed over. A tab that is refused counts only if no other is a statement. */
function readStatementTab(tabs: Tab[], order?: DateOrder): Reading {
	const tried = tabs
		.filter(({ hidden }) => !hidden)
		.map(({ name, rows }) => ({ name, ...attemptNow(() => readRows(rows, order)) }));
	const statements = tried.flatMap((one) => (one.ok && one.value ? { ...one.value, ...one } : []));
	const refused = tried.flatMap((one) => (one.ok ? [] : one));
	if (statements.length > 1) {
		throw badValue(
			`The workbook has a statement on more than one tab: ${statements.map(({ name }) => quoted(name)).join(', ')}`,
			'Save each tab as a file of its own.',
		);
	}
	if (statements.length === 0)
		throw refused[0]?.refusal ?? notAStatement('no row has a date, a description and an amount');
	const passedOver = refused.map(
		({ name, refusal }) => `The tab ${quoted(name)} was not read. ${refusal.message}.`,
	);
	return { entries: statements[0].entries, warnings: [...statements[0].warnings, ...passedOver] };
}

/** Reads OFX, CSV or a workbook, told apart by content. Every entry has its FITID. */
export function readStatement(bytes: Uint8Array, order?: DateOrder): Reading {
	const text = isWorkbook(bytes) ? '' : decodeText(bytes);
	const reading = isOfx(text) ? readOfx(text) : readStatementTab(readTabs(bytes), order);
	const fitIdOf = fitIdMaker();
	for (const entry of reading.entries) entry.id = fitIdOf(entry);
	return reading;
}
