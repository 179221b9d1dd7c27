import { escapeHtml } from '../values/text';

/* Mail programs drop scripts, style sheets, SVG and embedded images, so this is tables and inline styles. */

export const [GREEN, RED, GREY] = ['#1f6f54', '#b3261e', '#5f6368'];
const CELL = 'padding:9px 8px;border-bottom:1px solid #dddddd;vertical-align:top';
const TABLE = 'width="100%" cellpadding="0" cellspacing="0" style="font-size:14px"';

export function small(text: string): string {
	if (!text) return '';
	return `<div style="font-size:12px;font-weight:normal;color:${GREY}">${escapeHtml(text)}</div>`;
}

export function heading(text: string, startsPart = false): string {
	const style = startsPart
		? `font-size:19px;margin:40px 0 12px;padding-top:16px;border-top:3px solid ${GREEN}`
		: 'font-size:16px;margin:28px 0 8px';
	return `<h2 style="${style}">${escapeHtml(text)}</h2>`;
}

function figureCell(text: string): string {
	const colour = text.startsWith('-') ? `;color:${RED}` : '';
	return `<td align="right" style="${CELL};white-space:nowrap${colour}">${escapeHtml(text)}</td>`;
}

export function table(headings: string[], rows: string[]): string {
	const cells = headings.map(
		(text, at) =>
			`<th align="${at === 0 ? 'left' : 'right'}" style="${CELL};background:#f2f4f3">${text}</th>`,
	);
	return `<table ${TABLE}><tr>${cells.join('')}</tr>${rows.join('')}</table>`;
}

export function row(label: string, figures: string[], isTotal = false): string {
	const start = isTotal ? '<tr style="font-weight:bold">' : '<tr>';
	return `${start}<td style="${CELL};word-break:break-word">${label}</td>${figures.map(figureCell).join('')}</tr>`;
}

export function note(text: string): string {
	return `<p style="margin:8px 0;padding:10px 12px;font-size:14px;background:#fff4e0;border-left:4px solid #b26a00">${escapeHtml(text)}</p>`;
}

/** A whole page. `parts` are HTML. */
export function page(title: string, parts: string[]): string {
	return [
		'<!doctype html><html lang="en"><head><meta charset="utf-8">',
		`<meta name="viewport" content="width=device-width,initial-scale=1"><title>${escapeHtml(title)}</title></head>`,
		'<body style="margin:0"><div style="max-width:640px;padding:16px;font-family:Arial,sans-serif;color:#222222;background:#ffffff;overflow-wrap:break-word">',
		`<h1 style="font-size:21px;margin:0 0 16px">${escapeHtml(title)}</h1>`,
		...parts,
		'</div></body></html>',
	].join('\n');
}
