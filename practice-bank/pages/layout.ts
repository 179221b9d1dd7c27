import type { Refusal } from '../core/refusal';
import type { Reply } from '../http/route';

/** Markup that is safe to place in a page. Only `html` makes it. */
export interface Markup {
	readonly markup: string;
}

type Content = string | number | Markup | Markup[];

function render(content: Content): string {
	if (Array.isArray(content)) return content.map(render).join('');
	if (typeof content === 'object') return content.markup;
	return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every value is escaped. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
	return { markup: parts.reduce((done, part, index) => done + render(values[index - 1]) + part) };
}

const STYLE = `
body{font:16px/1.5 system-ui,sans-serif;margin:0;color:#1d2433;background:#f5f6fa}
header{background:#ffe9a8;padding:.6rem 1rem;text-align:center}
main{max-width:60rem;margin:1.5rem auto;padding:0 1rem;overflow-wrap:break-word}
label{display:block;margin:.6rem 0}
input,select{display:block;font:inherit;padding:.4rem;width:20rem;max-width:100%;box-sizing:border-box}
button{font:inherit;padding:.45rem 1.2rem;margin:.3rem .5rem .3rem 0;border:1px solid #3b4a9c;border-radius:4px;background:#3b4a9c;color:#fff;cursor:pointer}
button.quiet{background:#fff;color:#3b4a9c}
.table{overflow-x:auto}table{border-collapse:collapse;width:100%;background:#fff}
th,td{text-align:left;padding:.4rem .6rem;border-bottom:1px solid #dde}
[role=alert]{color:#a11}`;

export function page(title: string, content: Markup, status = 200): Reply {
	const { markup } = html`<!doctype html>
		<html lang="en">
			<head>
				<meta charset="utf-8" />
				<meta name="viewport" content="width=device-width, initial-scale=1" />
				<title>${title} - Practice Bank</title>
				<link rel="icon" href="data:," />
				${{ markup: `<style>${STYLE}</style>` }}
			</head>
			<body>
				<header>This is a practice bank, not Nedbank. No real money moves here.</header>
				<main>
					<h1>${title}</h1>
					${content}
				</main>
			</body>
		</html>`;
	const headers = {
		'content-type': 'text/html; charset=utf-8',
		'content-security-policy':
			"default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'",
		'cache-control': 'no-store',
	};
	return { status, headers, body: markup };
}

export function problemPage(refusal: Refusal): Reply {
	return page(
		'This request cannot go ahead',
		html`<p role="alert">${refusal.message}</p>`,
		refusal.status,
	);
}

export const DECISION_BUTTONS = html`<button name="decision" value="approve">Approve</button>
	<button name="decision" value="decline" class="quiet">Decline</button>`;

export function approvalPage(description: string): Reply {
	return page(
		'Do you approve?',
		html`<p>${description}</p>
			<form method="post">${DECISION_BUTTONS}</form>`,
	);
}

export function formatRand(cents: number): string {
	const digits = (Math.abs(cents) / 100).toFixed(2).replace(/\B(?=(\d{3})+\.)/g, '\u00a0');
	return `${cents < 0 ? '-' : ''}R${digits}`;
}
