import { dropdown } from '../../../shared/descriptions/fields';
import type { Input } from '../../../shared/operation/input';
import { parseMobile } from '../../../shared/values/identifiers';
import { attempt, Refusal } from '../../../shared/values/refusal';

/* The bank's page shows 082…, and a client of the live bank sends 002782…. */

const LABEL = 'Mobile Number Format';
const FORMS = { local: 'Starting With 0', international: 'Starting With 0027' };
const ABOUT_NUMBER = /mobile|cell|phone|msisdn|recipient|CreditorAccount(?!\.Name)/i;

export const mobileFormOption = dropdown({
	label: LABEL,
	name: 'mobileFormat',
	choices: FORMS,
	description:
		'How the number is written for the bank, however you typed it. Change this if the bank refuses a number that is right.',
});

function isInternational(input: Input): boolean {
	return input.optionalChoice('options.mobileFormat') === 'international';
}

export function mobileForBank(input: Input): string {
	const { local, international } = input.get('mobileNumber', parseMobile);
	return isInternational(input) ? `00${international}` : local;
}

/** Points to the other form when the bank refuses the number. */
export async function namingMobileForm<T>(input: Input, work: () => Promise<T>): Promise<T> {
	const tried = await attempt(work);
	if (tried.ok) return tried.value;
	const { kind, message, facts } = tried.refusal;
	if (kind !== 'declined' || !ABOUT_NUMBER.test(message)) throw tried.refusal;
	const other = isInternational(input) ? FORMS.local : FORMS.international;
	const advice = `Check the number. If it is right, set '${LABEL}' under 'Options' to '${other}'.`;
	throw new Refusal(kind, message, advice, facts);
}
