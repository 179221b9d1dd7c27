import type { Day } from '../../../../shared/values/day';
import { escapeHtml } from '../../../../shared/values/text';
import { inWords } from '../../../../shared/values/writtenDate';
import { money } from '../reasons';
import { sum } from '../records';
import { BANDS, type Account, type OpenItem } from './accounts';

/* A customer's statement as a mail. Mail programs drop style sheets, so it is tables and inline styles. */

export interface Letterhead {
	asAt: Day;
	business?: string;
	/** How to pay, in the business's own words. */
	paymentDetails?: string;
}

const [GREEN, RED, GREY] = ['#1f6f54', '#b3261e', '#5f6368'];
const CELL = 'padding:9px 8px;border-bottom:1px solid #dddddd;vertical-align:top';
const BUTTON = `display:inline-block;margin-top:6px;padding:7px 14px;border-radius:4px;background:${GREEN};color:#ffffff;font-weight:bold;text-decoration:none`;

export function nameOf({ invoice: { number, owed } }: OpenItem): string {
	if (owed < 0) return number ? `Credit ${number}` : 'Credit on your account';
	return number || 'Balance on your account';
}

function stateOf({ invoice, due, daysOverdue }: OpenItem): string {
	if (invoice.owed < 0) return invoice.date ? inWords(invoice.date) : '';
	if (invoice.pending)
		return `The bank is confirming your payment of ${money(invoice.pending, invoice.currency)}`;
	const late =
		daysOverdue > 0 ? `, ${daysOverdue} ${daysOverdue === 1 ? 'day' : 'days'} overdue` : '';
	return due ? `Due ${inWords(due)}${late}` : '';
}

function pageOf({ invoice: { pageUrl = '', owed, pending = 0 } }: OpenItem): string | undefined {
	return owed > pending && /^https?:\/\/[^\s"<>]+$/i.test(pageUrl) ? pageUrl : undefined;
}

function openingOf({ total, overdue, currency, items }: Account): string {
	if (total < 0)
		return `Your account is ${money(-total, currency)} in credit. There is nothing to pay.`;
	if (total === 0) return 'Your credit covers your invoices. There is nothing to pay.';
	const hasCredit = items.some(({ invoice }) => invoice.owed < 0);
	const owed = `${hasCredit ? 'After your credit, you' : 'You'} owe ${money(total, currency)}`;
	if (overdue === 0) return `${owed}.`;
	return overdue === total
		? `${owed}, which is overdue.`
		: `${owed}, of which ${money(overdue, currency)} is overdue.`;
}

function closingOf({ total }: Account, { paymentDetails }: Letterhead): string[] {
	if (total <= 0) return [];
	return [
		...(paymentDetails ? [paymentDetails] : []),
		'Please use the invoice number as your reference. A payment of the last few days may not show yet.',
	];
}

/** Left out where no invoice has a date, as "not yet due" might then be untrue. */
function bandsOf({ items }: Account): Array<[string, number]> {
	if (items.every(({ due }) => !due)) return [];
	const totalOf = (test: (item: OpenItem) => boolean): number =>
		sum(items.filter(test), ({ invoice }) => invoice.owed);
	const debts = BANDS.map(([, heading], at): [string, number] => [
		at === 0 ? heading : `${heading} overdue`,
		totalOf(({ band, invoice }) => band === at && invoice.owed > 0),
	]);
	const credit: [string, number] = ['Your credit', totalOf(({ invoice }) => invoice.owed < 0)];
	return [...debts, credit].filter(([, cents]) => cents !== 0);
}

export function subjectOf({ overdue, currency }: Account, { asAt, business }: Letterhead): string {
	const late = overdue > 0 ? `: ${money(overdue, currency)} is overdue` : '';
	return `Your statement${business ? ` from ${business}` : ''} at ${inWords(asAt)}${late}`.replaceAll(
		'\u00a0',
		' ',
	);
}

function row(label: string, figure: string, style = ''): string {
	return `<tr style="${style}"><td style="${CELL};word-break:break-word">${label}</td><td align="right" style="${CELL};white-space:nowrap">${escapeHtml(figure)}</td></tr>`;
}

function table(headings: [string, string], rows: string[]): string {
	const head = row(headings[0], headings[1], 'font-weight:bold;background:#f2f4f3');
	return `<table width="100%" cellpadding="0" cellspacing="0" style="font-size:14px;margin:20px 0">${head}${rows.join('')}</table>`;
}

function itemRow(item: OpenItem): string {
	const { owed, total, currency, pending } = item.invoice;
	const small = (text: string, colour = GREY): string =>
		text && `<div style="font-size:12px;color:${colour}">${escapeHtml(text)}</div>`;
	const page = pageOf(item);
	const label = [
		escapeHtml(nameOf(item)),
		small(stateOf(item), item.daysOverdue > 0 && owed > 0 && !pending ? RED : GREY),
		small(total && owed > 0 && total > owed ? `What is left of ${money(total, currency)}` : ''),
		page ? `<a href="${escapeHtml(page)}" style="${BUTTON}">Pay online</a>` : '',
	];
	return row(label.join(''), money(owed, currency));
}

function paragraph(text: string): string {
	return `<p style="font-size:15px;line-height:1.4;word-break:break-word">${escapeHtml(text).replace(/\r?\n/g, '<br>')}</p>`;
}

export function htmlOf(account: Account, letterhead: Letterhead): string {
	const { name, items, total, currency } = account;
	const title = escapeHtml(
		letterhead.business ? `Statement from ${letterhead.business}` : 'Statement',
	);
	const bands = bandsOf(account).map(([heading, cents]) => row(heading, money(cents, currency)));
	return [
		'<!doctype html><html lang="en"><head><meta charset="utf-8">',
		`<meta name="viewport" content="width=device-width,initial-scale=1"><title>${title}</title></head>`,
		'<body style="margin:0"><div style="max-width:640px;padding:16px;font-family:Arial,sans-serif;color:#222222;background:#ffffff">',
		`<h1 style="font-size:21px;margin:0 0 4px">${title}</h1>`,
		`<div style="font-size:14px;color:${GREY}">${escapeHtml(`${name ? `For ${name}, at` : 'At'} ${inWords(letterhead.asAt)}`)}</div>`,
		paragraph(openingOf(account)),
		table(
			['Invoice', 'Owed'],
			[...items.map(itemRow), row('Total', money(total, currency), 'font-weight:bold')],
		),
		bands.length > 1 ? table(['Age', 'Owed'], bands) : '',
		...closingOf(account, letterhead).map(paragraph),
		'</div></body></html>',
	].join('\n');
}

export function textOf(account: Account, letterhead: Letterhead): string {
	const { name, items, total, currency } = account;
	const lines = items.map((item) => {
		const [state, page] = [stateOf(item), pageOf(item)];
		return `${nameOf(item)}: ${money(item.invoice.owed, currency)}${state && `. ${state}`}${page ? `\nPay online: ${page}` : ''}`;
	});
	return [
		`${subjectOf({ ...account, overdue: 0 }, letterhead)}${name ? `\nFor ${name}` : ''}`,
		openingOf(account),
		[...lines, `Total: ${money(total, currency)}`].join('\n'),
		...closingOf(account, letterhead),
	].join('\n\n');
}
