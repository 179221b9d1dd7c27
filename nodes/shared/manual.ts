import type { CodexData } from 'n8n-workflow';

import { homepage } from '../../package.json';

function manualPage(page: string): string {
	return `${homepage}/blob/main/docs/${page}.md`;
}

/** Where a node sits in n8n's search, and the page its Docs link opens. */
export function codex(page: string, aliases: string[]): CodexData {
	return {
		categories: ['Finance & Accounting'],
		alias: ['bank', 'banking', 'South Africa', 'ZAR', ...aliases],
		resources: {
			primaryDocumentation: [{ url: manualPage(page) }],
			credentialDocumentation: [{ url: manualPage('connecting') }],
		},
	};
}
