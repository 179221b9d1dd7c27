import { createHash } from 'node:crypto';
import type { IWebhookFunctions } from 'n8n-workflow';

import { escapeHtml } from '../../shared/values/text';

export interface Page {
	httpStatus: number;
	tone: 'good' | 'waiting' | 'stopped';
	title: string;
	text: string;
	facts?: Record<string, unknown>;
}

const STYLE = [
	'body{margin:0;padding:1rem;font:1.05rem/1.5 system-ui,sans-serif;background:#f3f5f4;color:#1b2421}',
	'main{max-width:28rem;margin:8vh auto;padding:1.5rem;background:#fff;border-radius:.75rem;border-top:.4rem solid;overflow-wrap:anywhere}',
	'.good{border-color:#0b6b4f}.waiting{border-color:#b7791f}.stopped{border-color:#b3382c}',
	'h1{margin:0;font-size:1.5rem}dt{margin-top:.75rem;font-size:.9rem;color:#55625d}dd{margin:0;font-weight:600}',
].join('');

const HEADERS = {
	'Content-Type': 'text/html; charset=utf-8',
	'Content-Security-Policy': `default-src 'none'; style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
	// The page's own address holds the approval code.
	'Referrer-Policy': 'no-referrer',
	'Cache-Control': 'no-store',
	'X-Content-Type-Options': 'nosniff',
};

function render({ tone, title, text, facts = {} }: Page): string {
	const rows = Object.entries(facts)
		.filter(([, value]) => value)
		.map(([label, value]) => `<dt>${escapeHtml(label)}</dt><dd>${escapeHtml(String(value))}</dd>`);
	return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><meta name="robots" content="noindex">
<title>${escapeHtml(title)}</title><style>${STYLE}</style></head>
<body><main class="${tone}"><h1>${escapeHtml(title)}</h1><p>${escapeHtml(text)}</p><dl>${rows.join('')}</dl></main></body></html>`;
}

export function showPage(context: IWebhookFunctions, page: Page): void {
	context.getResponseObject().writeHead(page.httpStatus, HEADERS).end(render(page));
}
