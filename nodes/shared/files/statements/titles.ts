import { quoted } from '../../values/text';
import { currencyIn } from '../headings/cellWords';
import { isFilled, type Row } from '../table';
import { textOf } from './cells';

/** What the lines above a statement's rows say about it. */
export interface Title {
	accountId?: string;
	/** The account as Nedbank's opening lines give it. Only that one is part of a FITID. */
	nedbankAccount?: string;
	accountName?: string;
	currency?: string;
	/** It has the opening lines of Nedbank's CSV. */
	isNedbank?: boolean;
}

const NEDBANK_LINE = /^(statement enquiry|account number|account description)\b[ :]*(.*)$/i;
const ACCOUNT_LINE =
	/^(?:(?:transactions|statement|history) for )?(?:bank |credit )?(?:account|acc|a\/c|card|rekening)(?: ?(?:name|number|no|nr|nommer|#))?\b\.?[ :]*(.*)$/i;
const CURRENCY_LINE = /^(?:account )?(?:currency|geldeenheid)\b[ :]*(.*)$/i;
/** A card's number comes with its middle digits hidden. */
const NUMBER = /(?<![\w.,*])(\d[.,]\d+E\+?\d+|[\d*x](?:[ -]?[\d*x]){6,20}\d)(?![\w.,]?\d)/i;

function accountIn(value: string, { number }: Row, warnings: string[]): string | undefined {
	if (!/E\+?\d+$/i.test(value)) return value.replaceAll(' ', '') || undefined;
	warnings.push(
		`The account number in row ${number} is ${quoted(value)}: a spreadsheet has lost its digits. Use the file as the bank gave it, or an accounting package may import its rows twice.`,
	);
	return undefined;
}

/** Undefined for a row that says nothing about the account. */
export function titleIn(row: Row, warnings: string[]): Title | undefined {
	const filled = row.cells.filter(isFilled).slice(0, 8).map(textOf);
	const first = filled[0]?.slice(0, 200) ?? '';
	const [, label, rest] = NEDBANK_LINE.exec(first) ?? [];
	if (label && filled.length <= 2) {
		const value = (filled[1] ?? rest).replace(/^'|^="|"$/g, '');
		if (/description/i.test(label)) return { isNedbank: true, accountName: value };
		if (!/number/i.test(label)) return { isNedbank: true };
		const accountId = accountIn(value, row, warnings);
		return { isNedbank: true, accountId, nedbankAccount: accountId };
	}
	const currencyLine = CURRENCY_LINE.exec(first);
	const currency = currencyLine && currencyIn(currencyLine[1] || filled[1]);
	if (currency && filled.length <= 2) return { currency };
	const accountLine = ACCOUNT_LINE.exec(first);
	// "Card fee" and "Account transfer" are the texts of transactions.
	if (!accountLine || !(/[:\d]/.test(first) || accountLine[1] === '')) return undefined;
	const said = [accountLine[1], filled[1] ?? ''].join(' | ').slice(0, 200);
	const number = NUMBER.exec(said)?.[1];
	return number ? { accountId: accountIn(number, row, warnings) } : undefined;
}
