import { checkCount } from '../limits';
import { walkXml } from '../xml';

/** The places of the cell styles whose text is struck through. */
export function readStruckStyles(styles: Iterable<string>): Set<number> {
	const fonts: boolean[] = [];
	const struck = new Set<number>();
	let section = '';
	let place = 0;
	walkXml(styles, {
		open(name, { val, fontId = '0' }) {
			if (name === 'fonts' || name === 'cellXfs') section = name;
			else if (section === 'fonts' && name === 'font') checkCount('rows', fonts.push(false));
			else if (section === 'fonts' && name === 'strike')
				fonts[fonts.length - 1] = val !== '0' && val !== 'false';
			else if (section === 'cellXfs' && name === 'xf') {
				if (fonts[Number(fontId)]) struck.add(place);
				checkCount('rows', ++place);
			}
		},
		close(name) {
			if (name === section) section = '';
		},
	});
	return struck;
}
