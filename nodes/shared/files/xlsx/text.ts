import { checkCount } from '../limits';
import { walkXml } from '../xml';
import { isOn } from './struck';

/** What a workbook has cost so far. */
export interface Counted {
	rows: number;
	cells: number;
	/** Cells, and the gaps between them. */
	places: number;
	characters: number;
	steps: number;
}

export interface Strings {
	texts: string[];
	/** The places of those that are struck through, in whole or in part. */
	struck: Set<number>;
}

/** A longer slice of the XML would keep all of the XML around it in memory. */
const LONGEST_COPIED = 12;

/** Gathers the text of a cell or shared string, which may come in several runs. */
export class Gatherer {
	isStruck = false;
	private value = '';
	private runs = '';
	private inside = '';
	private inPronunciation = false;
	private inStruckRun = false;

	constructor(private readonly counted: Counted) {}

	open(name: string, attributes: Record<string, string>): void {
		if (name === 'v' || name === 't') this.inside = name;
		else if (name === 'rPh') this.inPronunciation = true;
		else if (name === 'strike') this.inStruckRun = isOn(attributes.val);
	}

	close(name: string): void {
		this.inside = '';
		if (name === 'rPh') this.inPronunciation = false;
		else if (name === 'r') this.inStruckRun = false;
	}

	add(text: string): void {
		if (this.inside === 'v') this.value += text;
		else if (this.inside === 't' && !this.inPronunciation) {
			this.runs += text;
			if (this.inStruckRun && text.trim()) this.isStruck = true;
		}
	}

	/** Some programs write both a value and text. The cell's type says which one counts. */
	take(prefersRuns: boolean): string {
		const text = prefersRuns ? this.runs || this.value : this.value || this.runs;
		this.value = this.runs = '';
		this.isStruck = false;
		if (text.length > LONGEST_COPIED)
			checkCount('characters', (this.counted.characters += text.length));
		if (!text.includes('_x')) return text.length > LONGEST_COPIED ? ` ${text}`.slice(1) : text;
		return ` ${text}`
			.slice(1)
			.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
	}
}

export function readStrings(xml: Iterable<string>, counted: Counted): Strings {
	const strings: Strings = { texts: [], struck: new Set() };
	const gatherer = new Gatherer(counted);
	walkXml(xml, {
		open: (name, attributes) => gatherer.open(name, attributes),
		text: (text) => gatherer.add(text),
		close(name) {
			if (name !== 'si') return gatherer.close(name);
			if (gatherer.isStruck) strings.struck.add(strings.texts.length);
			checkCount('cells', strings.texts.push(gatherer.take(true)));
		},
	});
	return strings;
}
