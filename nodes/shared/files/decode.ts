import { badValue } from '../values/refusal';
import { checkFileSize, damaged } from './limits';

/* The characters from byte 0x80 on. Node 20's TextDecoder reads Windows-1252 as Latin-1. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const MS_DOS =
	'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
	'└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0';
const MACINTOSH =
	'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø' +
	'¿¡¬√ƒ≈∆«»…\xa0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ';
/** A character that does not belong where it stands, as in "Zo‰" or "CafŽ". */
const OUT_OF_PLACE =
	/[^\0-\x7f\xa0-\xffŠšŒœ€‘’“”–—…•™]|[¤¦¨¬¯¸ÐÞðþÿ]|(?<=[a-z])[À-ÝŠŒ‘“]|(?<=[a-z])[”•™](?=[a-z])/g;
/** A Latin letter or a sign in UTF-8, or else one byte. */
const HIGH_BYTES = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}|[\x80-\xff]/g;
const SAMPLE = 64 * 1024;

const NOT_TEXT: Array<[start: string, what: string]> = [
	['%PDF', 'a PDF'],
	['\xd0\xcf\x11\xe0', 'an old Excel file (.xls), or a workbook with a password'],
	['PK\x03\x04', 'a workbook or a zip file'],
	['\x89PNG', 'a picture'],
	['\xff\xd8\xff', 'a picture'],
];

function notText(what: string): Error {
	return badValue(
		`The file is ${what}, which cannot be read here`,
		'Save or download it as CSV, or as an Excel workbook (.xlsx) with no password.',
	);
}

function inCodePage(bytes: Buffer, page: string): string {
	const codes = new Uint16Array(bytes);
	codes.forEach((byte, at) => {
		if (byte >= 0x80) codes[at] = page.charCodeAt(byte - 0x80) || byte;
	});
	return Buffer.from(codes.buffer).toString('utf16le');
}

/** Excel's three kinds of CSV do not say which they are. Windows wins unless it reads worse. */
function fromCodePage(bytes: Buffer): string {
	const sample = bytes.subarray(0, SAMPLE);
	const oddities = (page: string) => inCodePage(sample, page).match(OUT_OF_PLACE)?.length ?? 0;
	const [best] = [WINDOWS, MS_DOS, MACINTOSH].sort((a, b) => oddities(a) - oddities(b));
	// In the languages of these three, accented letters come one or two at a time.
	if (/(?!(.)\1)[\x80-\x9f\xa1-\xff]{4}/.test(sample.toString('latin1'))) {
		throw badValue(
			'The file is in an encoding that is not known',
			'Save it as "CSV UTF-8" or as an Excel workbook (.xlsx).',
		);
	}
	return inCodePage(bytes, best);
}

/** UTF-8 into which a few characters were pasted from Windows. Undefined where they are the most. */
function fromMixed(bytes: Buffer): string | undefined {
	const sample = bytes.toString('latin1', 0, SAMPLE).match(HIGH_BYTES) ?? [];
	const strays = sample.filter(({ length }) => length === 1).length;
	if (sample.length === 0 || strays > sample.length / 2) return undefined;
	return bytes
		.toString('latin1')
		.replace(HIGH_BYTES, (run) =>
			run.length > 1
				? Buffer.from(run, 'latin1').toString()
				: (WINDOWS[run.charCodeAt(0) - 0x80] ?? run),
		);
}

function fromUtf32(bytes: Buffer, littleEndian: boolean): string {
	const characters: string[] = [];
	for (let at = 4; at + 4 <= bytes.length; at += 4) {
		const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
		characters.push(point > 0x10ffff ? '\ufffd' : String.fromCodePoint(point));
	}
	return characters.join('');
}

function fromUtf16(bytes: Buffer, littleEndian: boolean): string {
	if (bytes.length % 2 === 1) throw damaged('it ends in the middle of a character');
	return (littleEndian ? bytes : Buffer.from(bytes).swap16()).toString('utf16le');
}

function decode(bytes: Buffer): string {
	const start = bytes.toString('latin1', 0, 16);
	const other = NOT_TEXT.find(([signature]) => start.startsWith(signature));
	if (other) throw notText(other[1]);
	if (start.startsWith('\xff\xfe\0\0')) return fromUtf32(bytes, true);
	if (start.startsWith('\0\0\xfe\xff')) return fromUtf32(bytes, false);
	if (/^(\xff\xfe|([^\0]\0){2})/.test(start)) return fromUtf16(bytes, true);
	if (/^(\xfe\xff|(\0[^\0]){2})/.test(start)) return fromUtf16(bytes, false);
	try {
		return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
	} catch {
		const content = bytes.subarray(start.startsWith('\xef\xbb\xbf') ? 3 : 0);
		return fromMixed(content) ?? fromCodePage(content);
	}
}

/** The text of a file in any usual encoding, without its byte-order mark or an end-of-file mark. */
export function decodeText(bytes: Uint8Array): string {
	checkFileSize(bytes.length);
	const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
	let end = text.length;
	while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
	const content = text.slice(0, end).replace(/^\ufeff+/, '');
	if (content.includes('\0')) throw notText('neither text nor a workbook');
	return content;
}
