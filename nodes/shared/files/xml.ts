import { SaxesParser } from 'saxes';
import { badValue, type Refusal } from '../values/refusal';
import { damaged, FILE_LIMITS } from './limits';

/** Names come without their namespace prefix. */
export interface XmlVisitor {
	open?(name: string, attributes: Record<string, string>): void;
	text?(text: string): void;
	close?(name: string): void;
}

const PIECE = 64 * 1024;

function beyondReason(how: string): Refusal {
	return badValue(
		`The file's XML ${how}`,
		'No bank or spreadsheet writes such a file. Save or download it again, and use the new copy.',
	);
}

export function checkDepth(depth: number): void {
	if (depth > FILE_LIMITS.xmlDepth) {
		throw beyondReason(`is nested more than ${FILE_LIMITS.xmlDepth} levels deep`);
	}
}

/** Entities of a file's own can expand without end, or point at other files. */
export function refuseEntities(text: string): void {
	if (/<!ENTITY/i.test(text))
		throw beyondReason('defines entities, which could expand without end');
}

function* piecesOf(text: string): Iterable<string> {
	for (let at = 0; at < text.length; at += PIECE) yield text.slice(at, at + PIECE);
}

function localName(name: string): string {
	return name.slice(name.indexOf(':') + 1);
}

/** Goes through well-formed XML piece by piece, keeping none of it. */
export function walkXml(xml: string | Iterable<string>, visitor: XmlVisitor): void {
	const parser = new SaxesParser<{ position: false; xmlns: false }>({
		position: false,
		xmlns: false,
	});
	let [depth, elements, sinceLastTag] = [0, 0, 0];
	parser.on('error', () => {
		throw damaged('its XML is cut short or not well formed');
	});
	parser.on('doctype', refuseEntities);
	parser.on('opentag', ({ name, attributes }) => {
		checkDepth(++depth);
		if (++elements > FILE_LIMITS.xmlElements) throw beyondReason('has too many elements');
		sinceLastTag = 0;
		visitor.open?.(localName(name), attributes);
	});
	parser.on('text', (text) => visitor.text?.(text));
	parser.on('cdata', (text) => visitor.text?.(text));
	parser.on('closetag', ({ name }) => {
		depth--;
		visitor.close?.(localName(name));
	});
	for (const part of typeof xml === 'string' ? [xml] : xml) {
		for (const piece of piecesOf(part)) {
			sinceLastTag += piece.length;
			if (sinceLastTag > FILE_LIMITS.xmlStretch) throw beyondReason('holds a value of over 1 MB');
			parser.write(piece);
		}
	}
	parser.close();
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For text and attributes alike. Characters that XML cannot hold are dropped. */
export function escapeXml(text: string): string {
	return text
		.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '')
		.replace(/[&<>"]/g, (character) => ESCAPES[character]);
}
