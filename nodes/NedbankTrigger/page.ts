import { createHash } from 'node:crypto';

import { escapeHtml } from '../shared/values/text';
import { writtenAmount } from '../shared/values/writtenAmount';
import type { Reply } from './respond';

type Facts = Record<string, unknown>;

export interface Page {
	httpStatus: number;
	tone: 'good' | 'waiting' | 'stopped';
	title: string;
	text: string;
	/** What to do for another try. A payment page puts the way back to itself in its place. */
	retry?: string;
	facts?: Facts;
	/** A link, or a form with nothing in it but its button. */
	button?: { label: string; method: 'get' | 'post'; address: string; note?: string };
	section?: { title: string; text: string; facts: Facts };
}

const STYLE = [
	'body{margin:0;padding:1rem;font:1.05rem/1.5 system-ui,sans-serif;background:#f3f5f4;color:#1b2421}',
	'main{max-width:28rem;margin:4vh auto;padding:1.5rem;background:#fff;border-radius:.75rem;border-top:.4rem solid;overflow-wrap:anywhere}',
	'.good{border-color:#0b6b4f}.waiting{border-color:#b7791f}.stopped{border-color:#b3382c}',
	'h1{margin:0;font-size:1.5rem;line-height:1.25}dt{margin-top:.75rem;font-size:.9rem;color:#55625d}dd{margin:0;font-weight:600}',
	'h2{margin:1.5rem 0 0;padding-top:1.25rem;border-top:1px solid #d5dcd9;font-size:1.1rem}',
	'.button{display:block;box-sizing:border-box;width:100%;padding:.85rem;border:0;border-radius:.5rem;background:#0b6b4f;color:#fff;font:inherit;font-weight:600;text-align:center;text-decoration:none;cursor:pointer}',
	'.note{margin:.5rem 0 0;font-size:.9rem;color:#55625d}',
].join('');

const POLICY = `default-src 'none'; style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'; base-uri 'none'; frame-ancestors 'none'`;

export const PRIVATE_HEADERS = {
	// The address holds an approval code, or the ID of a payment page.
	'Referrer-Policy': 'no-referrer',
	'Cache-Control': 'no-store',
	'X-Content-Type-Options': 'nosniff',
};

export function sumInWords(amount: unknown, currency: unknown): string | undefined {
	return typeof amount === 'number' ? writtenAmount(amount, String(currency ?? '')) : undefined;
}

function factList(facts: Facts = {}): string {
	const rows = Object.entries(facts)
		.filter(([, value]) => value)
		.map(([label, value]) => `<dt>${escapeHtml(label)}</dt><dd>${escapeHtml(String(value))}</dd>`);
	return `<dl>${rows.join('')}</dl>`;
}

function buttonOf({ button }: Page): string {
	if (!button) return '';
	const [label, address] = [escapeHtml(button.label), escapeHtml(button.address)];
	const control =
		button.method === 'get'
			? `<a class="button" href="${address}">${label}</a>`
			: `<form method="post" action="${address}"><button class="button">${label}</button></form>`;
	return button.note ? `${control}<p class="note">${escapeHtml(button.note)}</p>` : control;
}

function sectionOf({ section }: Page): string {
	if (!section) return '';
	return `<h2>${escapeHtml(section.title)}</h2><p class="note">${escapeHtml(section.text)}</p>${factList(section.facts)}`;
}

function render(page: Page): string {
	const title = escapeHtml(page.title);
	const text = escapeHtml(page.retry ? `${page.text} ${page.retry}` : page.text);
	return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><meta name="robots" content="noindex">
<title>${title}</title><style>${STYLE}</style></head>
<body><main class="${page.tone}"><h1>${title}</h1><p>${text}</p>${factList(page.facts)}${buttonOf(page)}${sectionOf(page)}</main></body></html>`;
}

export function pageReply(page: Page): Reply {
	// Browsers hold every redirect after a form against `form-action`, and the bank's are not known.
	const policy = page.button?.method === 'post' ? POLICY : `${POLICY}; form-action 'none'`;
	const headers = {
		'Content-Type': 'text/html; charset=utf-8',
		'Content-Security-Policy': policy,
		...PRIVATE_HEADERS,
	};
	return { httpStatus: page.httpStatus, headers, body: render(page) };
}
