import type { IDataObject } from 'n8n-workflow';

import { counted, periodInWords, signed } from '../../../shared/report/words';
import { asList, numberAt, textAt } from '../../../shared/values/records';
import type { Refusal } from '../../../shared/values/refusal';
import { escapeHtml } from '../../../shared/values/text';
import { inWords } from '../../../shared/values/writtenDate';
import type { Reconciliation } from './Memory';
import type { Month, Outcome } from './work';

/* What both pages of the form, and the pack, say of a month. */

const MOST_NAMED = 10;

export function countsOf({
	outcomes,
}: Month): Record<'lines' | 'receipts' | 'coded' | 'open', number> {
	const count = (result: Outcome['result']): number =>
		outcomes.filter((one) => one.result === result).length;
	const [receipts, coded, open] = [count('receipt'), count('coded'), count('open')];
	return { lines: outcomes.length, receipts, coded, open };
}

export function needsPerson(open: number): string {
	return open === 0 ? 'No line needs you' : `${counted(open, 'line needs', 'lines need')} you`;
}

export function summaryOf(month: Month): string {
	const { lines, receipts, coded, open } = countsOf(month);
	const allocated =
		month.invoices.length + receipts > 0 ? `${receipts} allocated to customers, ` : '';
	return `${counted(lines, 'line')} ${periodInWords(month)}: ${allocated}${coded} coded, and ${open} left open.`;
}

function named(what: string, lines: IDataObject[]): string[] {
	if (lines.length === 0) return [];
	const shown = lines.slice(0, MOST_NAMED).map((line) => {
		const amount = signed(numberAt(line, 'amount'), textAt(line, 'currency') ?? 'ZAR');
		return `${textAt(line, 'description', 'reference') ?? 'a line'} (${inWords(String(line.date))}, ${amount})`;
	});
	const more = lines.length > MOST_NAMED ? ` and ${lines.length - MOST_NAMED} more` : '';
	return [`${what}: ${shown.join(', ')}${more}.`];
}

export function verdictOf({ account, found }: Reconciliation): string {
	return [
		`Account ${account}: ${String(found.summary)}`,
		...named('Not in the cash book', asList(found.notInBooks)),
		...named('Not on the statement', asList(found.notOnStatement)),
		...([found.notes ?? []].flat() as string[]),
	].join(' ');
}

/** For n8n's forms, which take no styles, and turn a backslash and an n into a new line. */
export function formText(text: string): string {
	return escapeHtml(text).replaceAll('\\', '&#92;');
}

/** Ready for the form's last page. */
export function refusalOnForm({ message, advice }: Refusal): { html: string } {
	return { html: formText(`${message}. ${advice}`) };
}

export function listHtml(title: string, texts: string[]): string {
	if (texts.length === 0) return '';
	return `<h3>${title}</h3><ul>${texts.map((text) => `<li>${formText(text)}</li>`).join('')}</ul>`;
}
