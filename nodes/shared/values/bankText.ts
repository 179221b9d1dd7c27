/** Nedbank's other channels take 30 to 35 characters. What the import takes is not public. */
export const FILE_TEXT_LENGTH = 30;

/** Letters that Unicode does not split into a plain letter and an accent. */
const SPELT_OUT: Record<string, string> = {
	'&': ' and ',
	ß: 'ss',
	Æ: 'AE',
	æ: 'ae',
	Œ: 'OE',
	œ: 'oe',
	Ø: 'O',
	ø: 'o',
	Ł: 'L',
	ł: 'l',
	Đ: 'D',
	đ: 'd',
};

/** Only letters, digits, spaces and the - / . of invoice numbers. No spreadsheet runs it as a formula. */
export function plainText(text: string): string {
	return text
		.normalize('NFKD')
		.replace(/\p{Pd}/gu, '-')
		.replace(/[\p{M}'‘’ʼ`]/gu, '')
		.replace(/[^A-Za-z\d./-]/gu, (character) => SPELT_OUT[character] ?? ' ')
		.replace(/ +/g, ' ')
		.replace(/^[ -]+| $/g, '');
}

/** A name or description as an import file holds it. */
export function fileText(text: string): string {
	return plainText(text).slice(0, FILE_TEXT_LENGTH).trimEnd();
}
