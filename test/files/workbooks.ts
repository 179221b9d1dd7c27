import { strToU8, zipSync } from 'fflate';

const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export interface RawTab {
	name?: string;
	state?: string;
	/** What stands inside `sheetData`. */
	xml: string;
}

const link = (id: string, kind: string, path: string) =>
	`<Relationship Id="${id}" Type="${LINKS}/${kind}" Target="${path}"/>`;

/** The parts of a workbook, written without the package's own writer. */
export function partsOf(tabs: RawTab[], properties = ''): Record<string, string> {
	const sheets = tabs.map(
		({ name = 'Sheet1', state = 'visible' }, at) =>
			`<sheet name="${name}" state="${state}" r:id="s${at}"/>`,
	);
	const links = [
		...tabs.map((_, at) => link(`s${at}`, 'worksheet', `/xl/tab${at}.xml`)),
		link('a', 'styles', 'styles.xml'),
		link('b', 'sharedStrings', 'strings.xml'),
	];
	return {
		'_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
		'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${sheets.join('')}</sheets></workbook>`,
		'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
		...Object.fromEntries(
			tabs.map(({ xml }, at) => [
				`xl/tab${at}.xml`,
				`<worksheet><sheetData>${xml}</sheetData></worksheet>`,
			]),
		),
	};
}

export function zipOf(parts: Record<string, string | Uint8Array>, level: 0 | 1 = 1): Buffer {
	const files = Object.entries(parts).map(([path, part]) => [
		path,
		typeof part === 'string' ? strToU8(part) : part,
	]);
	return Buffer.from(zipSync(Object.fromEntries(files), { level, mtime: '2020-01-02' }));
}

export function rowsXml(rows: unknown[][], hidden: number[] = []): string {
	const cell = (value: unknown) =>
		typeof value === 'number'
			? `<c><v>${value}</v></c>`
			: `<c t="inlineStr"><is><t>${String(value).replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`;
	return rows
		.map(
			(cells, at) =>
				`<row r="${at + 1}" hidden="${Number(hidden.includes(at + 1))}">${cells.map(cell).join('')}</row>`,
		)
		.join('');
}

export function workbookOf(tabs: Record<string, unknown[][]>, hidden: number[] = []): Buffer {
	const raw = Object.entries(tabs).map(([name, rows]) => ({ name, xml: rowsXml(rows, hidden) }));
	return zipOf(partsOf(raw));
}
