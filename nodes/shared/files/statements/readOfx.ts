import { dayAt, HOUR_MS, localTime, type Day } from '../../values/day';
import { badValue } from '../../values/refusal';
import { quoted } from '../../values/text';
import { readDate } from '../../values/writtenDate';
import { checkCount } from '../limits';
import { amountOf, at, textOf } from './cells';
import { isFitId } from './fitId';
import { walkOfx, type Group, type Values } from './ofxTags';
import { settleSigns } from './ofxSigns';
import { notAStatement } from './refusals';
import { FORWARD, PROVISIONAL } from './section';
import type { ReadEntry, Reading, ReadSettings } from './types';

const STATEMENT = /^(CC)?STMTRS$/;
const MOMENT =
	/^(\d{8})(?:([01]\d|2[0-3])([0-5]\d)([0-5]\d)?(?:[.:]\d+)?)? ?(?:\[([-+]?\d\d?(?:\.\d+)?)?[^\]]*\])?$/;
const DOWNLOAD_AGAIN = 'Download the statement again.';

export function isOfx(text: string): boolean {
	return /^\s*OFXHEADER|<\??OFX[\s>]/i.test(text.slice(0, 4096));
}

/** The day as written, unless the file gives both a time of day and its zone. */
function momentOf(value: string | undefined): { date: Day; bookedAt: string | null } {
	const text = textOf(value).replace(/^(\d{4})-(\d\d)-(\d\d)$/, '$1$2$3');
	const [, digits, hours = '00', minutes = '00', seconds = '00', offset] = MOMENT.exec(text) ?? [];
	const [date] = digits ? readDate(digits).days : [];
	if (!date) throw badValue(text ? `is not a date: ${quoted(text)}` : 'is empty', DOWNLOAD_AGAIN);
	const clock = `${hours}:${minutes}:${seconds}`;
	if (offset === undefined || clock === '00:00:00') return { date, bookedAt: null };
	const instant = Date.parse(`${date}T${clock}Z`) - Number(offset) * HOUR_MS;
	return { date: dayAt(instant), bookedAt: localTime(instant) };
}

/** OFX has no thousands separator, so in "1.250" the mark is a decimal one. */
function figureOf(value: string | undefined): number {
	const text = textOf(value);
	const amount = amountOf(/^[-+]?\d*[.,]\d+$/.test(text) ? Number(text.replace(',', '.')) : text);
	if (amount === null) throw badValue('is empty', DOWNLOAD_AGAIN);
	return amount;
}

/** NAME holds 32 characters, so banks put all of a longer text in MEMO. */
function wordsOf({ NAME, MEMO, REFNUM }: Values): Pick<ReadEntry, 'description' | 'reference'> {
	const [name, memo] = [textOf(NAME), textOf(MEMO)];
	if (memo.startsWith(name))
		return { description: memo || null, reference: textOf(REFNUM) || null };
	return { description: name, reference: memo || textOf(REFNUM) || null };
}

class OfxReader {
	readonly entries: ReadEntry[] = [];
	readonly warnings: string[] = [];
	statements = 0;
	holdsInvestments = false;
	bankMessage?: string;
	private readonly moments = new Map<unknown, ReturnType<typeof momentOf>>();
	private count = 0;
	private rows: ReadEntry[] = [];
	private isProvisional = false;
	private groups: Record<string, Values | undefined> = {};

	constructor(private readonly settings: ReadSettings) {}

	visit({ name, values }: Group, parents: Group[]): void {
		const parent = parents.at(-1);
		if (name === 'STATUS' && /ERROR/i.test(values.SEVERITY ?? ''))
			this.bankMessage = textOf(values.MESSAGE) || `code ${textOf(values.CODE)}`;
		else if (name === 'INVSTMTRS') this.holdsInvestments = true;
		else if (STATEMENT.test(name)) this.endStatement(values);
		else if (!parent || !parents.some((one) => STATEMENT.test(one.name))) return;
		else if (name === 'STMTTRN') this.addRow(values);
		else if (name === 'PAYEE') parent.values.NAME ??= values.NAME;
		else if (name === 'CURRENCY') parent.values.CURSYM = values.CURSYM;
		else this.groups[name] = values;
	}

	private addRow(values: Values): void {
		const words = wordsOf(values);
		const text = words.description ?? '';
		const place = `transaction ${++this.count}${text && ` (${quoted(text)})`}`;
		checkCount('rows', this.count);
		if (PROVISIONAL.test(text)) this.isProvisional = true;
		if (PROVISIONAL.test(text) || FORWARD.test(text)) return;
		const moment =
			this.moments.get(values.DTPOSTED) ??
			at(`The date of ${place}`, () => momentOf(values.DTPOSTED));
		this.moments.set(values.DTPOSTED, moment);
		const amount = at(`The amount of ${place}`, () => figureOf(values.TRNAMT));
		if (amount === 0) return;
		if (/DELETE/i.test(values.CORRECTACTION ?? '') || values.CORRECTFITID) {
			this.warnings.push(
				`The bank says that ${place} corrects an earlier one. Check that it is not counted twice.`,
			);
		}
		const id = values.FITID?.trim();
		for (const key of Object.keys(values)) values[key] = values[key]?.trim();
		this.rows.push({
			date: moment.date,
			bookedAt: moment.bookedAt,
			description: words.description,
			reference: words.reference,
			amount,
			currency: textOf(values.CURSYM),
			balance: null,
			accountId: null,
			id: isFitId(id) ? id : undefined,
			isProvisional: this.isProvisional || values.TRNTYPE?.toUpperCase() === 'HOLD',
			raw: values,
		});
	}

	private endStatement({ CURDEF }: Values): void {
		const { BANKACCTFROM, CCACCTFROM } = this.groups;
		const accountId = textOf((BANKACCTFROM ?? CCACCTFROM)?.ACCTID) || null;
		settleSigns(this.rows, this.settings, this.warnings);
		this.setClosingBalance();
		for (const row of this.rows) {
			row.accountId = accountId;
			row.currency = (row.currency || textOf(CURDEF) || 'ZAR').toUpperCase();
			this.entries.push(row);
		}
		this.statements++;
		[this.rows, this.groups, this.isProvisional] = [[], {}, false];
	}

	/** The file's one balance is that after its last row, if the rows reach to the balance's day. */
	private setClosingBalance(): void {
		const { rows, groups } = this;
		if (rows.length === 0 || this.isProvisional) return;
		const last = rows.reduce((latest, row) => (row.date >= latest.date ? row : latest));
		if (last.isProvisional) return;
		const [asOf, end] = [groups.LEDGERBAL?.DTASOF, groups.BANKTRANLIST?.DTEND].map((value) =>
			textOf(value).slice(0, 8),
		);
		const figure = textOf(groups.LEDGERBAL?.BALAMT).replace(',', '.');
		const isAfterLastRow = last.date.replaceAll('-', '') <= asOf && asOf <= end;
		if (isAfterLastRow && /^[-+]?\d{1,11}(\.\d+)?$/.test(figure)) last.balance = Number(figure);
	}
}

export function readOfx(text: string, settings: ReadSettings): Reading {
	const reader = new OfxReader(settings);
	walkOfx(text, (group, parents) => reader.visit(group, parents));
	const { entries, statements, bankMessage, holdsInvestments } = reader;
	if (statements === 0 && bankMessage) {
		throw badValue(
			`The file holds no statement, only this message from the bank: ${quoted(bankMessage)}`,
			DOWNLOAD_AGAIN,
		);
	}
	if (statements === 0)
		throw notAStatement(holdsInvestments ? 'it is an investment statement' : 'it holds no account');
	const warnings = [
		bankMessage && `The bank says in the file: ${quoted(bankMessage)}. An account may be missing.`,
		holdsInvestments && 'The file also holds an investment statement, which was not read.',
		/<STMTTRNP>/i.test(text) && 'The file also lists pending transactions, which were not read.',
		...reader.warnings,
	];
	return { entries, warnings: warnings.filter((one) => typeof one === 'string') };
}
