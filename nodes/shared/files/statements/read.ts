import { attemptNow, badValue } from '../../values/refusal';
import { quoted } from '../../values/text';
import { decodeText } from '../decode';
import { isWorkbook, readTabs } from '../read';
import type { Tab } from '../table';
import { fitIdMaker } from './fitId';
import { isOfx, readOfx } from './readOfx';
import { readRows } from './readRows';
import { notAStatement, refuseOtherFormats } from './refusals';
import type { Reading, ReadSettings } from './types';

/** Tabs of notes are passed over. A tab that is refused counts only if no other is a statement. */
function readStatementTab(tabs: Tab[], settings: ReadSettings): Reading {
	const tried = tabs
		.filter(({ hidden }) => !hidden)
		.map((tab) => ({ name: tab.name, ...attemptNow(() => readRows(tab, settings)) }));
	const read = tried.flatMap((one) => (one.ok && one.value ? { ...one.value, ...one } : []));
	const filled = read.filter(({ entries }) => entries.length > 0);
	const refused = tried.flatMap((one) => (one.ok ? [] : one));
	const statements = filled.length > 0 || refused.length > 0 ? filled : read.slice(0, 1);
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
export function readStatement(bytes: Uint8Array, settings: ReadSettings = {}): Reading {
	const start = Buffer.from(bytes.subarray(0, 4096)).toString('latin1');
	refuseOtherFormats(start.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, ''));
	const text = isWorkbook(bytes) ? '' : decodeText(bytes);
	const reading = isOfx(text)
		? readOfx(text, settings)
		: readStatementTab(readTabs(bytes), settings);
	// Like rows of two accounts are not counted on from one another.
	const makers = new Map<string | null, ReturnType<typeof fitIdMaker>>();
	for (const entry of reading.entries) {
		const fitIdOf = makers.get(entry.accountId) ?? fitIdMaker();
		makers.set(entry.accountId, fitIdOf);
		entry.id = fitIdOf(entry, entry.identity);
		entry.accountId ??= settings.accountId ?? null;
	}
	return reading;
}
