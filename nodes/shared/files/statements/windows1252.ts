/** The characters that Windows has and Latin-1 lacks, from byte 0x80 on. */
const EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Undefined where the text has a character that Windows-1252 lacks. */
export function inWindows1252(text: string): Buffer | undefined {
	const narrow = text.replace(/[\u0100-\uffff]/g, (character) =>
		EXTRAS.includes(character) ? String.fromCharCode(0x80 + EXTRAS.indexOf(character)) : character,
	);
	return /[\u0100-\uffff]/.test(narrow) ? undefined : Buffer.from(narrow, 'latin1');
}
