import { badValue } from '../../values/refusal';
import { damaged } from '../limits';
import type { Tab } from '../table';
import { walkXml } from '../xml';
import { Archive } from './archive';
import { readFormats } from './formats';
import { readSheet, type Shared } from './sheet';
import { MOST_STEPS } from './StrikingRules';
import { readStruckStyles } from './struck';
import { readStrings } from './text';

interface Link {
	id: string;
	/** Such as "worksheet" or "styles". */
	kind: string;
	path: string;
}

type Attributes = Record<string, string | undefined>;

const MOST_PARTS = 5000;

function elementsOf(xml: Iterable<string>, ...names: string[]): Array<[string, Attributes]> {
	const found: Array<[string, Attributes]> = [];
	walkXml(xml, {
		open(name, attributes) {
			if (names.includes(name) && found.push([name, attributes]) > MOST_PARTS) {
				throw damaged(`the workbook lists more than ${MOST_PARTS} parts`);
			}
		},
	});
	return found;
}

/** The parts that the part at `path` points to. The archive itself has the empty path. */
function linksOf(archive: Archive, path: string): Link[] {
	const folder = path.slice(0, path.lastIndexOf('/') + 1);
	const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
	if (!archive.has(list)) return [];
	return elementsOf(archive.text(list), 'Relationship').map(
		([, { Id = '', Type = '', Target = '' }]) => ({
			id: Id,
			kind: Type.slice(Type.lastIndexOf('/') + 1),
			path: Target.startsWith('/') ? Target : folder + Target.replace(/^\.\//, ''),
		}),
	);
}

export function readXlsx(bytes: Uint8Array): Tab[] {
	const archive = new Archive(bytes);
	const main = linksOf(archive, '').find(({ kind }) => kind === 'officeDocument')?.path;
	if (!main || !/workbook[^/]*\.xml$/i.test(main.slice(-100))) {
		throw badValue(
			'The file is not an Excel workbook (.xlsx), but a zip file or another kind of document',
			'Open the sheet in your spreadsheet, and save it as an Excel workbook (.xlsx) or as CSV.',
		);
	}
	const links = linksOf(archive, main);
	const partOf = (wanted: string) => {
		const link = links.find(({ kind, path }) => kind === wanted && archive.has(path));
		return link && archive.text(link.path);
	};
	const elements = elementsOf(archive.text(main), 'sheet', 'workbookPr');
	const from1904 = elements.some(([, { date1904 }]) => date1904 === '1' || date1904 === 'true');
	const [strings, styles] = [partOf('sharedStrings'), partOf('styles')];
	const counted = { rows: 0, cells: 0, places: 0, characters: 0, steps: MOST_STEPS };
	const shared: Shared = {
		strings: readStrings(strings ?? ['<sst/>'], counted),
		formats: styles ? readFormats(styles, from1904) : [],
		struckStyles: readStruckStyles(partOf('styles') ?? ['<styleSheet/>']),
		counted,
	};
	return elements.flatMap(([element, attributes]) => {
		if (element !== 'sheet') return [];
		const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
		const link = links.find((one) => one.id === id);
		if (!link) throw damaged('a tab of the workbook is missing');
		if (link.kind !== 'worksheet') return [];
		const { name = '', state = 'visible' } = attributes;
		const sheet = readSheet(archive.text(link.path), shared);
		return [{ name, ...sheet, ...(state !== 'visible' && { hidden: true }) }];
	});
}
