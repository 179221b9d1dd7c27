import type { Day } from '../../values/day';
import { inWindows1252 } from './windows1252';
import type { Entry, IdentifiedEntry } from './types';

/* OFX 1.0.2, the version that every accounting package takes. */

export interface OfxStatement {
	accountNumber: string;
	closingBalance: number;
	/** Of one account and currency, oldest first. */
	entries: IdentifiedEntry[];
}

const NEDBANK_BRANCH_CODE = '198765';
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

function tag(name: string, text: string, most: number): string {
	const fitting = text.length > most ? [...text].slice(0, most).join('').trimEnd() : text;
	return fitting && `<${name}>${fitting.replace(/[&<>]/g, (sign) => ESCAPES[sign])}\r\n`;
}

/** A day with no time would mean midnight GMT, which is the day before in much of the world. */
function noonOn(day: Day): string {
	return `${day.replaceAll('-', '')}120000[+2:SAST]`;
}

/** The description, and the reference where it adds something. */
export function fullText({
	description,
	reference,
}: Pick<Entry, 'description' | 'reference'>): string {
	const addsNothing = !reference || description?.toUpperCase().includes(reference.toUpperCase());
	return addsNothing ? (description ?? '') : `${description ?? ''} ${reference}`.trim();
}

export function ofxRow(entry: IdentifiedEntry): string {
	return [
		`<STMTTRN>\r\n<TRNTYPE>${entry.amount < 0 ? 'DEBIT' : 'CREDIT'}\r\n`,
		`<DTPOSTED>${noonOn(entry.date)}\r\n<TRNAMT>${entry.amount.toFixed(2)}\r\n<FITID>${entry.id}\r\n`,
		tag('NAME', entry.description ?? entry.reference ?? '', 32),
		tag('MEMO', fullText(entry), 255),
		'</STMTTRN>\r\n',
	].join('');
}

export function writeOfx({ accountNumber, closingBalance, entries }: OfxStatement): Buffer {
	const [first, last] = [entries[0], entries[entries.length - 1]];
	const status = '<STATUS>\r\n<CODE>0\r\n<SEVERITY>INFO\r\n</STATUS>';
	const body = [
		'<OFX>',
		'<SIGNONMSGSRSV1>',
		'<SONRS>',
		status,
		`<DTSERVER>${noonOn(last.date)}`,
		'<LANGUAGE>ENG',
		'</SONRS>',
		'</SIGNONMSGSRSV1>',
		'<BANKMSGSRSV1>',
		'<STMTTRNRS>',
		'<TRNUID>1',
		status,
		'<STMTRS>',
		`<CURDEF>${first.currency}`,
		'<BANKACCTFROM>',
		`<BANKID>${NEDBANK_BRANCH_CODE}`,
		`${tag('ACCTID', accountNumber, 22)}<ACCTTYPE>CHECKING`,
		'</BANKACCTFROM>',
		'<BANKTRANLIST>',
		`<DTSTART>${noonOn(first.date)}`,
		`<DTEND>${noonOn(last.date)}`,
		`${entries.map(ofxRow).join('')}</BANKTRANLIST>`,
		'<LEDGERBAL>',
		`<BALAMT>${closingBalance.toFixed(2)}`,
		`<DTASOF>${noonOn(last.date)}`,
		'</LEDGERBAL>',
		'</STMTRS>',
		'</STMTTRNRS>',
		'</BANKMSGSRSV1>',
		'</OFX>\r\n',
	].join('\r\n');
	// Older importers know only the Windows code page, so UTF-8 is for text that it cannot hold.
	const narrow = inWindows1252(body);
	const header = [
		'OFXHEADER:100',
		'DATA:OFXSGML',
		'VERSION:102',
		'SECURITY:NONE',
		...(narrow ? ['ENCODING:USASCII', 'CHARSET:1252'] : ['ENCODING:UTF-8', 'CHARSET:NONE']),
		'COMPRESSION:NONE',
		'OLDFILEUID:NONE',
		'NEWFILEUID:NONE',
	].join('\r\n');
	return Buffer.concat([Buffer.from(`${header}\r\n\r\n`), narrow ?? Buffer.from(body)]);
}
