import { writeXlsx, XLSX_MIME_TYPE } from '../../../../shared/files/writeXlsx';
import type { ItemInput } from '../../../../shared/operation/input';
import type { Result } from '../../../../shared/operation/types';
import { today } from '../../../../shared/values/day';
import { escapeHtml } from '../../../../shared/values/text';
import { amountText } from '../../../../shared/values/writtenAmount';
import { RESULTS, type Reconciled } from './results';

const MOST_SHOWN = 300;
const KNOWN = { heading: 'Known from an earlier statement', counted: 'known before' };
const CLEARED = "Cleared is evidence from the statement, and not the bank's word that it arrived.";

/** Some of a form's texts are searched for expressions, so braces are escaped too. */
const safe = (text: string): string => escapeHtml(text).replaceAll('{', '&#123;');

function entryOf({ payeeName, amount, uniqueReference, ...one }: Reconciled): string {
	const label = [payeeName, amountText(amount), uniqueReference].filter(Boolean).join(', ');
	const isPlain = one.result === 'cleared' && !one.needsAttention;
	return `<li><strong>${safe(label)}</strong>${isPlain ? '' : `<br>${safe(one.evidence)}`}</li>`;
}

function workbookOf(all: Reconciled[]): Buffer {
	const columns = [
		{ heading: 'Result' },
		{ heading: 'Payee' },
		{ heading: 'Reference' },
		{ heading: 'Amount', format: 'money' as const },
		{ heading: 'On Statement', format: 'date' as const },
		{ heading: 'Evidence' },
	];
	const rows = all.map((one) => [
		RESULTS[one.result].heading,
		one.payeeName,
		one.uniqueReference,
		one.amount,
		one.date,
		one.evidence,
	]);
	return writeXlsx([{ name: 'Payments', columns, rows }]);
}

/** All results as one item, with a page and a workbook. */
export async function summaryOf(all: Reconciled[], input: ItemInput): Promise<Result> {
	const groupOf = (one: Reconciled): string =>
		one.repeat && !one.needsAttention ? 'knownBefore' : one.result;
	const groups = Object.entries({ ...RESULTS, knownBefore: KNOWN }).map(([result, words]) => {
		const list = all.filter((one) => groupOf(one) === result);
		list.sort((a, b) => Number(b.needsAttention) - Number(a.needsAttention));
		return { result, list, ...words };
	});
	const filled = groups.filter(({ list }) => list.length > 0);
	const counts = filled.map(({ list, counted }) => `${list.length} ${counted}`);
	const title = counts.join(', ') || 'No open payment, and none on this statement';
	const sections = filled.map(({ result, heading, list }) => {
		const more = list.length - MOST_SHOWN;
		return [
			`<h3>${heading}</h3>${result === 'cleared' ? `<p>${safe(CLEARED)}</p>` : ''}`,
			`<ul>${list.slice(0, MOST_SHOWN).map(entryOf).join('')}</ul>`,
			more > 0 ? `<p>The workbook lists ${more} more.</p>` : '',
		].join('');
	});
	const record = {
		title,
		...Object.fromEntries(groups.map(({ result, list }) => [result, list.length])),
		needsAttention: all.some(({ needsAttention }) => needsAttention),
		summary: `${title}. ${CLEARED}`,
		summaryHtml: `<div>${sections.join('')}</div>`,
	};
	const workbook = { bytes: workbookOf(filled.flatMap(({ list }) => list)), type: XLSX_MIME_TYPE };
	const spreadsheet = await input.attach(workbook, `reconciled-${today()}.xlsx`);
	return { simple: record, raw: record, binary: { spreadsheet } };
}
