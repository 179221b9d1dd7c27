import { checkCount } from '../limits';
import { walkXml } from '../xml';

/** The places of the styles whose text is struck through. */
export interface StruckStyles {
	ofCells: Set<number>;
	/** Those that a conditional format lays over a cell. */
	ofRules: Set<number>;
}

export function isOn(value: string | undefined): boolean {
	return value !== '0' && value !== 'false';
}

export function readStruckStyles(styles: Iterable<string>): StruckStyles {
	const fonts: boolean[] = [];
	const struck: StruckStyles = { ofCells: new Set(), ofRules: new Set() };
	let section = '';
	let place = -1;
	walkXml(styles, {
		open(name, { val, fontId = '0' }) {
			if (!section && /^(fonts|cellXfs|dxfs)$/.test(name)) [section, place] = [name, -1];
			else if (section === 'fonts' && name === 'font') checkCount('styles', fonts.push(false));
			else if (section === 'fonts' && name === 'strike') fonts[fonts.length - 1] = isOn(val);
			else if (section === 'dxfs' && name === 'dxf') checkCount('styles', ++place);
			else if (section === 'dxfs' && name === 'strike' && isOn(val)) struck.ofRules.add(place);
			else if (section === 'cellXfs' && name === 'xf') {
				checkCount('styles', ++place);
				if (fonts[Number(fontId)]) struck.ofCells.add(place);
			}
		},
		close(name) {
			if (name === section) section = '';
		},
	});
	return struck;
}
