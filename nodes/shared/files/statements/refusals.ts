import { badValue, type Refusal } from '../../values/refusal';

const DOWNLOAD = 'Download the statement from online banking as CSV or OFX, and use that file.';

/** What banks also offer, and how such a file begins. */
const OTHER_FORMATS: Array<[name: string, start: RegExp]> = [
	['a PDF', /^\s*%PDF-/],
	['an ISO 20022 (camt) statement', /<(\w+:)?BkToCstmr|xsd:camt\.0\d\d/],
	['an MT940 statement', /^:20:[^]*^:(25|60[FM]|61):|\{2:[IO]94\d/m],
	['a QIF file', /^\s*!(Type:|Account\s)/i],
	['a BAI2 statement', /^01,[^]*^02,[^]*^03,[^]*^16,\d{3},/m],
];

export function notAStatement(why: string, advice = DOWNLOAD): Refusal {
	return badValue(`The file is not a bank statement that can be read here: ${why}`, advice);
}

export function refuseOtherFormats(text: string): void {
	const start = text.slice(0, 4096);
	const [name] = OTHER_FORMATS.find(([, pattern]) => pattern.test(start)) ?? [];
	if (name) throw badValue(`The file is ${name}, which cannot be read here`, DOWNLOAD);
}

export function unclearSign(
	place: string,
	advice = 'Use one column headed Amount, with a minus for money out, or use the file as the bank gave it.',
): Refusal {
	return badValue(`It is not clear whether ${place} is money in or money out`, advice);
}
