import { escapeHtml } from '../values/text';

export const ADVICE_CELL = 'padding:8px 0;border-bottom:1px solid #ddd;vertical-align:top';

export interface AdvicePage {
	title: string;
	heading: string;
	opening: string[];
	/** As HTML. Everything else is text. */
	rows: string[];
	closing: string;
}

/** What tells a supplier of a payment. Styles are inline, as mail programs drop a style sheet. */
export function advicePage({ title, heading, opening, rows, closing }: AdvicePage): string {
	return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1"><title>${escapeHtml(title)}</title></head>
<body style="margin:0;background:#fff">
<div style="max-width:600px;margin:0 auto;padding:32px 20px;font:16px/1.5 Arial,Helvetica,sans-serif;color:#222;overflow-wrap:anywhere">
<h1 style="margin:0 0 16px;font-size:26px">${escapeHtml(heading)}</h1>
${opening.map((words) => `<p>${escapeHtml(words)}</p>`).join('\n')}
<table style="width:100%;margin:24px 0;border-collapse:collapse;font-size:16px">
${rows.join('\n')}
</table>
<p style="font-size:14px;color:#555">${escapeHtml(closing)}</p>
</div>
</body>
</html>
`;
}
