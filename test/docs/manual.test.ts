import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

import { attemptNow } from '../../nodes/shared/values/refusal';
import { parseRand } from '../../nodes/shared/values/amount';
import { BANKS } from '../../nodes/shared/values/banks';
import { parseDay } from '../../nodes/shared/values/day';
import {
	parseAccountNumber,
	parseBranchCode,
	parseIdNumber,
	parseMobile,
} from '../../nodes/shared/values/identifiers';
import { homepage } from '../../package.json';
import { builtPackage } from '../../scripts/docs/descriptions';
import { docPages, readPage, withTables } from '../../scripts/docs/pages';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { anchorsIn, codeIn, linksIn, rowsIn, sectionOf, withoutCode } from './markdown';

const { nodes, credentials } = builtPackage();
/** The pages for users, as against those for contributors. */
const MANUAL = `getting-access connecting accounts payments eft wallet rewards loans triggers
	spreadsheets troubleshooting privacy`
	.split(/\s+/)
	.map((name) => `docs/${name}.md`);
const shipped = readFileSync(
	join(process.env.ENGINE_PACKAGE_ROOT!, 'dist/bundle.js'),
	'utf8',
).replace(/\\(["'])/g, '$1');

function leadsSomewhere(from: string, link: string) {
	const [file, anchor] = decodeURI(link).split('#');
	const target = file ? posix.join(posix.dirname(from), file) : from;
	if (!existsSync(join(PROJECT_ROOT, target))) return false;
	return !anchor || !target.endsWith('.md') || anchorsIn(readPage(target)).includes(anchor);
}

function pageOf(url = '') {
	expect(url).toContain(`${homepage}/blob/main/docs/`);
	return url.replace(`${homepage}/blob/main/`, '');
}

test.each(['README.md', ...docPages()])('every relative link in %s leads somewhere', (page) => {
	const relative = linksIn(readPage(page)).filter((link) => !/^[a-z]+:/.test(link));
	expect(relative.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

describe.each(nodes)('$displayName', ({ name, codex }) => {
	const { primaryDocumentation = [], credentialDocumentation = [] } = codex?.resources ?? {};

	test('links to the page with its tables, and to one on credentials', () => {
		const [page] = pageOf(primaryDocumentation[0]?.url).split('#');
		expect(readPage(page)).toContain(`<!-- npm run docs: ${name} -->`);
		expect(leadsSomewhere('README.md', pageOf(credentialDocumentation[0]?.url))).toBe(true);
	});
});

test.each(credentials)('$displayName links to a page of the manual', ({ documentationUrl }) => {
	expect(leadsSomewhere('README.md', pageOf(documentationUrl))).toBe(true);
});

describe.each(MANUAL)('%s', (page) => {
	const text = readPage(page);

	test('has fresh tables (if not, run npm run docs)', () => {
		expect(text).toBe(withTables(text, nodes));
	});

	test('names only fields, choices and output keys that the package has', () => {
		const labels = [...withoutCode(text).matchAll(/(?<!\w)'([A-Z][^']*)'(?!\w)/g)].map(
			([, label]) => label.replace(/\s+/g, ' '),
		);
		const keys = codeIn(text).filter((code) => /^[a-z]+([A-Z.][a-zA-Z.]+)?$/.test(code));
		const isShipped = (word: string) =>
			new RegExp(`(?<!\\w)${word.replace(/[().]/g, '\\$&')}(?!\\w)`).test(shipped);
		const names = page.endsWith('spreadsheets.md') ? labels : [...labels, ...keys];
		expect(names.filter((name) => !isShipped(name))).toEqual([]);
	});

	test('has no API jargon', () => {
		expect(text).not.toMatch(/\bintent|light token|PISP|idempoten/i);
	});
});

test('every message that troubleshooting quotes is one that the package gives', () => {
	const quotes = rowsIn(readPage('docs/troubleshooting.md')).flatMap(([message]) =>
		codeIn(message),
	);
	expect(quotes.length).toBeGreaterThan(50);
	const parts = quotes.flatMap((quote) => quote.split('…'));
	expect(parts.filter((part) => !shipped.includes(part.trim()))).toEqual([]);
});

describe('the forms in spreadsheets.md', () => {
	const page = readPage('docs/spreadsheets.md');
	const noWarning = () => {};

	test.each<[string, (cell: string) => string]>([
		['Amounts', (cell) => parseRand(cell).text],
		['Banks and branch codes', parseBranchCode],
		['Account numbers', (cell) => parseAccountNumber(cell, noWarning)],
		['Mobile numbers', (cell) => parseMobile(cell).local],
		['ID numbers', (cell) => parseIdNumber(cell, noWarning)],
		['Dates', parseDay],
	])('under "%s" are read or refused as it says', (heading, parse) => {
		const rows = rowsIn(sectionOf(page, heading));
		expect(rows.length).toBeGreaterThan(1);
		for (const [cells, result] of rows) {
			for (const cell of codeIn(cells)) {
				const read = attemptNow(() => parse(cell));
				expect([cell, read.ok ? read.value : 'Refused']).toEqual([cell, result.split(':')[0]]);
			}
		}
	});

	test('name every bank of the list', () => {
		const text = page.replace(/\s+/g, ' ');
		expect(BANKS.filter(({ name }) => !text.includes(name))).toEqual([]);
	});
});

describe('triggers.md', () => {
	const page = readPage('docs/triggers.md');
	const matches = (file: string, pattern: RegExp) =>
		[...readPage(`nodes/NedbankTrigger/${file}`).matchAll(pattern)].map(([, found]) => found);

	test("states the trigger's limits on look-ups", () => {
		const stated = rowsIn(sectionOf(page, 'Limits on look-ups')).map(([, most]) => most);
		expect(stated).toEqual(matches('allowance.ts', /^\t\w+: (\d+),$/gm));
	});

	test('lists every event, and every page that a payer can see', () => {
		const events = matches('events.ts', /^\t'(\w+\.[\w.]+)':/gm);
		const titles = matches('returns/pages.ts', /page\(\s*'\w+',\s*'([^']+)'/g);
		expect(Math.min(events.length, titles.length)).toBeGreaterThan(5);
		expect([...events, ...titles].filter((one) => !page.includes(one))).toEqual([]);
	});
});
