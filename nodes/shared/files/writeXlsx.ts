import { zipSync } from 'fflate/browser';
import { columnLetter, type Cell } from './table';
import { escapeXml } from './xml';

export const XLSX_MIME_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export interface Column {
	heading: string;
	/** Text by default. A date is given as 2027-03-01. */
	format?: keyof typeof FORMATS;
	/** In characters. By default, wide enough for what the column holds. */
	width?: number;
}

type Cells = Array<Cell | null | undefined>;

export interface TabToWrite {
	name: string;
	columns: Column[];
	rows: Cells[];
	/** Rows in bold, below the others. */
	totals?: Cells[];
}

/** Each has a plain and a bold style, in this order. 164 and up are defined in the file. */
const FORMATS = { number: 0, text: 49, money: 164, date: 165 };
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DAY_MS = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
const LONGEST_CELL = 32_767;

const CELL_STYLES = Object.values(FORMATS).flatMap((id) =>
	[0, 1].map(
		(font) =>
			`<xf numFmtId="${id}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`,
	),
);
const STYLES = `<styleSheet ${MAIN}>
<numFmts count="2"><numFmt numFmtId="164" formatCode="#,##0.00;[Red]\\-#,##0.00"/><numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${CELL_STYLES.length}">${CELL_STYLES.join('')}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** Text is written as a string in the text format, so it is no formula even when edited. */
function cellXml(address: string, cell: Cells[number], column: Column, bold: boolean): string {
	if (cell === null || cell === undefined || cell === '') return '';
	const start = (format: keyof typeof FORMATS) =>
		`<c r="${address}" s="${Object.keys(FORMATS).indexOf(format) * 2 + Number(bold)}"`;
	if (typeof cell === 'number' && Number.isFinite(cell)) {
		return `${start(column.format === 'money' ? 'money' : 'number')}><v>${cell}</v></c>`;
	}
	const text = String(cell).slice(0, LONGEST_CELL);
	const isDay = column.format === 'date' && /^\d{4}-\d\d-\d\d$/.test(text);
	const days = isDay ? (Date.parse(text) - DAY_ZERO) / DAY_MS : NaN;
	if (days > 0) return `${start('date')}><v>${days}</v></c>`;
	const escaped = escapeXml(text).replace(/_(?=x[\dA-F]{4}_)/gi, '_x005F_');
	return `${start('text')} t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

function sheetXml({ columns, rows, totals = [] }: TabToWrite): string {
	const all = [columns.map(({ heading }) => heading), ...rows, ...totals];
	const widths = columns.map(({ width, format }, at) => {
		const longest = all.reduce((most, cells) => Math.max(most, String(cells[at] ?? '').length), 8);
		const fitting = Math.min(60, longest + (format === 'money' ? 7 : 2));
		return `<col min="${at + 1}" max="${at + 1}" width="${width ?? fitting}" customWidth="1"/>`;
	});
	const lines = all.map((cells, at) => {
		const bold = at === 0 || at > rows.length;
		const written = columns.map((column, place) =>
			cellXml(`${columnLetter(place)}${at + 1}`, cells[place], column, bold),
		);
		return `<row r="${at + 1}">${written.join('')}</row>`;
	});
	return `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>${widths.join('')}</cols><sheetData>${lines.join('')}</sheetData></worksheet>`;
}

/** Excel will not open a workbook whose tab names are long, alike, or hold certain signs. */
function tabNames(tabs: TabToWrite[]): string[] {
	const taken = new Set(['history']);
	return tabs.map((tab) => {
		const wanted = tab.name.replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ').trim() || 'Sheet';
		let name = wanted.slice(0, 31);
		for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${wanted.slice(0, 25)} (${n})`;
		taken.add(name.toLowerCase());
		return name;
	});
}

function linksXml(links: Array<[kind: string, path: string]>): string {
	const lines = links.map(
		([kind, path], at) =>
			`<Relationship Id="rId${at + 1}" Type="${LINKS}/${kind}" Target="${path}"/>`,
	);
	return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${lines.join('')}</Relationships>`;
}

export function writeXlsx(tabs: TabToWrite[]): Buffer {
	const sheets = tabs.map((_, at): [string, string] => [
		'worksheet',
		`worksheets/sheet${at + 1}.xml`,
	]);
	const links: Array<[string, string]> = [...sheets, ['styles', 'styles.xml']];
	const types = [['sheet.main', 'workbook.xml'], ...links].map(
		([kind, path]) =>
			`<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
	);
	const names = tabNames(tabs).map(
		(name, at) => `<sheet name="${escapeXml(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
	);
	const parts = {
		'[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
		'_rels/.rels': linksXml([['officeDocument', 'xl/workbook.xml']]),
		'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${LINKS}"><bookViews><workbookView/></bookViews><sheets>${names.join('')}</sheets></workbook>`,
		'xl/_rels/workbook.xml.rels': linksXml(links),
		'xl/styles.xml': STYLES,
		...Object.fromEntries(tabs.map((tab, at) => [`xl/${sheets[at][1]}`, sheetXml(tab)])),
	};
	const files = Object.entries(parts).map(([path, xml]) => [
		path,
		Buffer.from(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`),
	]);
	// A fixed time, so that the same rows give the same bytes.
	return Buffer.from(zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1) }));
}
