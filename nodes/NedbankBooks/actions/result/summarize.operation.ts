import type { IBinaryKeyData, IDataObject, INodeExecutionData } from 'n8n-workflow';

import { notice, optionalText } from '../../../shared/descriptions/fields';
import { writeXlsx, XLSX_MIME_TYPE, type Column } from '../../../shared/files/writeXlsx';
import type { ItemInput } from '../../../shared/operation/input';
import { filesOf } from '../../../shared/operation/itemFiles';
import { localTime } from '../../../shared/values/day';
import { attemptNow } from '../../../shared/values/refusal';
import type { ListOperation } from '../../operation';
import { sectionsOf, titleOf, type Section } from './account';
import type { Count } from './groups';
import { bringsPage, linesOf } from './lines';
import { htmlOf, textOf } from './page';

const COLUMNS: Column[] = [
	{ heading: 'Result' },
	{ heading: 'Name' },
	{ heading: 'Reference' },
	{ heading: 'Amount', format: 'money' },
	{ heading: 'Currency' },
	{ heading: 'Confirmed by Bank' },
	{ heading: "Bank's ID" },
	{ heading: 'Note' },
	{ heading: 'What to Do' },
];

function workbookOf(sections: Section[]): Buffer {
	const rows = sections.flatMap(({ heading, advice, lines }) =>
		lines.map(({ name, reference, amount, points, currency, paid, bankId, note, link }) => [
			heading,
			name,
			reference,
			points ?? amount,
			points === null ? amount !== null && currency : 'Points',
			paid && 'Yes',
			bankId,
			[note, link].filter(Boolean).join(' '),
			advice,
		]),
	);
	const cells = rows.map((row) => row.map((cell) => (cell === false ? null : cell)));
	return writeXlsx([{ name: 'Result', columns: COLUMNS, rows: cells }]);
}

/** An import file is given out once, so it goes on with the result. */
function importFilesOf(items: INodeExecutionData[]): IBinaryKeyData {
	const files = items
		.filter(({ json }) => !json.error && json.outcome === 'filed')
		.flatMap((item) => filesOf(item).data ?? []);
	return Object.fromEntries(files.map((file, at) => [at === 0 ? 'data' : `data${at + 1}`, file]));
}

/** A name that cannot be worked out must not cost the account of the payments. */
function named({ context }: ItemInput, json: IDataObject, index: number): IDataObject {
	if (!json.error) return json;
	const name = attemptNow(() => context.getNodeParameter('options.name', index, ''));
	return name.ok && name.value ? { payeeName: name.value, ...json } : json;
}

export const summarizeResult: ListOperation = {
	value: 'summarize',
	name: 'Summarize',
	action: 'Summarize result of payments',
	description: 'Say what was sent, what was not and what to do, as a page and a workbook',
	fields: [
		notice(
			'resultNotice',
			"Put this straight after a step that moves money. In that step's Settings, set 'On Error' to 'Continue', so that the rows it refused arrive here too.",
		),
	],
	options: [
		optionalText({
			label: 'Name of Refused Row',
			name: 'name',
			example: 'Thandi Mokoena',
			description:
				'Who the row was for, dragged in from an earlier step. It is shown for a row that was refused before its payee was read.',
		}),
	],
	async run([items], input) {
		const now = Date.now();
		const all = items.map(({ json }, at) => named(input, json, at));
		const own = bringsPage(all) ? items[0] : undefined;
		const lines = own ? [] : linesOf(all);
		const sections = sectionsOf(lines);
		const title = own ? String(own.json.title) : titleOf(sections);
		const counted = (wanted: Count): number => lines.filter(({ count }) => count === wanted).length;
		const moment = localTime(now).slice(0, 19).replace('T', '-').replaceAll(':', '');
		const workbook = { bytes: workbookOf(sections), type: XLSX_MIME_TYPE };
		const binary = {
			...importFilesOf(items),
			spreadsheet:
				(own && filesOf(own).spreadsheet) ??
				(await input.attach(workbook, `result-${moment}.xlsx`)),
		};
		const json = {
			title,
			html: own?.json.summaryHtml ?? htmlOf(sections, now),
			text: own ? (own.json.summary ?? title) : textOf(title, sections, now),
			sentNow: counted('sentNow'),
			sentBefore: counted('sentBefore'),
			notSent: counted('notSent'),
			unknown: counted('unknown'),
			filed: counted('filed'),
			waiting: counted('waiting'),
			needsAttention:
				own?.json.needsAttention === true || sections.some(({ needsPerson }) => needsPerson),
			files: Object.keys(binary).join(','),
		};
		return [[{ json, binary, pairedItem: items.map((_, item) => ({ item })) }]];
	},
};
