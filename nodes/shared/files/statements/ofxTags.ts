import { damaged, FILE_LIMITS } from '../limits';
import { checkDepth, refuseEntities } from '../xml';

/*
 * OFX 1 is SGML, where a value's closing tag may be left out. OFX 2 is XML, but banks leave tags
 * and ampersands open there too. So no XML parser will do, and this reads both alike.
 */

/** The values that stand directly in a group of tags, by name. */
export type Values = Record<string, string | undefined>;

export interface Group {
	name: string;
	values: Values;
}

const ENTITIES: Values = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };
const TAG = /<!--|<!\[CDATA\[|<(\/?)([A-Za-z][\w.]{0,63})\s{0,8}(\/?)>/g;
/** Those that hold other tags. Any other tag holds a value, even if that is empty. */
const HOLDS_TAGS = /^(OFX|STATUS|STMTTRN|PAYEE|(ORIG)?CURRENCY|.*(RS|RSV1|LIST|FROM|ACCTTO|BAL))$/;

function unescaped(text: string): string {
	return text.replace(
		/&(?:#x([\da-f]{1,6})|#(\d{1,7})|([a-z]{2,4}));/gi,
		(all, hex, decimal, name) => {
			if (name) return ENTITIES[String(name).toLowerCase()] ?? all;
			const point = hex ? parseInt(String(hex), 16) : Number(decimal);
			return point <= 0x10ffff ? String.fromCodePoint(point) : all;
		},
	);
}

/** Each tag with the text that follows it. */
function* tagsIn(text: string): Iterable<[name: string, isClosing: boolean, value: string]> {
	const pattern = new RegExp(TAG);
	let [name, isClosing, value, from] = ['', false, '', 0];
	for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
		const between = text.slice(from, found.index);
		value += between.includes('&') ? unescaped(between) : between;
		if (found[2]) {
			if (name) yield [name, isClosing, value];
			[name, isClosing, value] = [found[3] ? '' : found[2].toUpperCase(), found[1] === '/', ''];
		} else {
			const isComment = found[0] === '<!--';
			const end = text.indexOf(isComment ? '-->' : ']]>', pattern.lastIndex);
			if (end < 0) break;
			if (!isComment) value += text.slice(pattern.lastIndex, end);
			pattern.lastIndex = end + 3;
		}
		from = pattern.lastIndex;
	}
	if (name) yield [name, isClosing, value];
}

/** Gives each group as it closes, with those that are still open around it. */
export function walkOfx(text: string, visit: (group: Group, parents: Group[]) => void): void {
	refuseEntities(text);
	const open: Group[] = [];
	let unknownDepth = 0;
	for (const [name, isClosing, value] of tagsIn(text)) {
		if (value.length > FILE_LIMITS.xmlStretch) throw damaged('it holds a value of over 1 MB');
		if (isClosing) {
			unknownDepth = 0;
			const depth = open.findLastIndex((group) => group.name === name);
			while (depth >= 0 && open.length > depth) visit(open.pop() as Group, open);
		} else if (HOLDS_TAGS.test(name) && value.trim() === '') {
			// A transaction whose closing tag was left out ends where the next one starts.
			if (name === 'STMTTRN' && open.at(-1)?.name === name) visit(open.pop() as Group, open);
			checkDepth(open.push({ name, values: {} }));
		} else {
			unknownDepth = value.trim() === '' ? unknownDepth + 1 : 0;
			checkDepth(open.length + unknownDepth);
			if (open.length > 0) open[open.length - 1].values[name] ??= value;
		}
	}
	if (open.length > 0) throw damaged('it is cut short, so transactions may be missing');
}
