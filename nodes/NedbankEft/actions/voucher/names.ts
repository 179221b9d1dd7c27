import { badValue } from '../../../shared/values/refusal';
import { quoted } from '../../../shared/values/text';

export const NAME_LENGTH = 30;

/** Letters that are not a plain one with an accent. */
const SPELLED: Record<string, string> = {
	ß: 'ss',
	æ: 'ae',
	Æ: 'Ae',
	œ: 'oe',
	Œ: 'Oe',
	ø: 'o',
	Ø: 'O',
	ł: 'l',
	Ł: 'L',
	đ: 'd',
	Đ: 'D',
	ı: 'i',
};

/** The bank takes only letters, digits and hyphens in a voucher's two names. */
export function plainName(typed: string): string {
	const name = typed
		.normalize('NFKD')
		.replace(/[\p{M}'‘’ʼ`]/gu, '')
		.replace(/[^A-Za-z\d]/gu, (character) => SPELLED[character] ?? '-')
		.replace(/-+/g, '-')
		.replace(/^-|-$/g, '');
	if (name === '') {
		throw badValue(
			`is ${quoted(typed)}, which has nothing that the bank takes`,
			'Use the letters A to Z, or digits.',
		);
	}
	if (name.length <= NAME_LENGTH) return name;
	throw badValue(
		`has ${name.length} characters, and ${NAME_LENGTH} is the most allowed`,
		'Shorten it.',
	);
}
