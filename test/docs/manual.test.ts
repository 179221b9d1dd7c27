import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

import { PAGE_LIMITS } from '../../nodes/NedbankTrigger/paymentPages/limits';
import { FILE_LIMITS } from '../../nodes/shared/files/limits';
import { KEY_SCOPES } from '../../nodes/shared/money/records/register/settings';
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
import { LIMITS, megabytes } from '../../nodes/shared/values/limits';
import { scripts } from '../../package.json';
import { builtPackage } from '../../testkit/docs/descriptions';
import { REPOSITORY } from '../../testkit/docs/links';
import { docPages, readPage, withTables } from '../../testkit/docs/pages';
import { DESCRIBED_ONCE } from '../../testkit/docs/tables';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { anchorsIn, codeIn, linksIn, rowsIn, sectionOf, withoutCode, wordsIn } from './markdown';

const { nodes, credentials } = builtPackage();
const ALL_PAGES = ['README.md', ...docPages()];
/** The pages for users, as against those for maintainers. */
const MANUAL = ALL_PAGES.filter((page) => !page.startsWith('docs/maintainers/'));
const MOST_WORDS = 16_000;
const MOST_WORDS_IN_ROW = 60;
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
	expect(url).toContain(`${REPOSITORY}/blob/main/docs/`);
	return url.replace(`${REPOSITORY}/blob/main/`, '');
}

test.each(ALL_PAGES)('every relative link in %s leads somewhere', (page) => {
	const relative = linksIn(readPage(page)).filter((link) => !/^[a-z]+:/.test(link));
	expect(relative.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test('the README leads to every page', () => {
	const linked = linksIn(readPage('README.md'));
	expect(docPages().filter((page) => !linked.includes(page))).toEqual([]);
});

test.each(ALL_PAGES)('every npm command and path that %s names is there', (page) => {
	const text = readPage(page);
	const commands = [...text.matchAll(/npm run (\w+(?::\w+)?)/g)].map(([, name]) => name);
	expect(commands.filter((name) => !(name in scripts))).toEqual([]);
	const paths = codeIn(text).filter((code) =>
		/^(nodes|credentials|practice-bank|testkit|scripts|test|examples)\/[\w./-]*$/.test(code),
	);
	expect(paths.filter((path) => !existsSync(join(PROJECT_ROOT, path)))).toEqual([]);
});

test("the README and the users' pages stay short", () => {
	const pages = MANUAL.map(readPage);
	expect(wordsIn(pages.join('\n'))).toBeLessThan(MOST_WORDS);
	const rows = pages.flatMap(rowsIn).map((cells) => cells.join(' '));
	expect(rows.filter((row) => wordsIn(row) > MOST_WORDS_IN_ROW)).toEqual([]);
});

test('the fields that the tables leave out are described in the text', () => {
	const text = MANUAL.map(readPage).join('\n');
	expect(DESCRIBED_ONCE.filter((label) => !text.includes(`'${label}'`))).toEqual([]);
});

test('examples.md lists every example', () => {
	const files = readdirSync(join(PROJECT_ROOT, 'examples')).filter((name) =>
		name.endsWith('.json'),
	);
	const linked = linksIn(readPage('docs/examples.md'));
	expect(files.filter((name) => !linked.includes(`../examples/${name}`))).toEqual([]);
});

test('options.md states the limits that the package has', () => {
	const stated = rowsIn(sectionOf(readPage('docs/options.md'), 'Limits')).map(([, most]) => most);
	const counted = (most: number) => most.toLocaleString('en-US');
	expect(stated).toEqual([
		counted(LIMITS.paymentsPerRun),
		megabytes(LIMITS.responseBytes),
		counted(LIMITS.pages),
		megabytes(LIMITS.fileBytes),
		`${LIMITS.webhookBytes / 1024} kB`,
		counted(LIMITS.watchedTransactions),
		megabytes(FILE_LIMITS.bytes),
		megabytes(FILE_LIMITS.unpackedBytes),
		counted(FILE_LIMITS.cells),
	]);
});

test("register.md names the scopes that n8n's key needs", () => {
	const named = codeIn(readPage('docs/register.md')).filter((code) => code.startsWith('dataTable'));
	expect(named).toEqual(KEY_SCOPES);
});

describe.each(nodes)('$displayName', ({ name, codex, credentials: own }) => {
	const { primaryDocumentation = [], credentialDocumentation = [] } = codex?.resources ?? {};

	test('links to the page with its tables, and to one on any credential that it has', () => {
		const [page] = pageOf(primaryDocumentation[0]?.url).split('#');
		expect(readPage(page)).toContain(`<!-- npm run docs: ${name} -->`);
		const leads = credentialDocumentation.map(({ url }) =>
			leadsSomewhere('README.md', pageOf(url)),
		);
		expect(leads).toEqual(own?.length ? [true] : []);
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

	test("states the trigger's limits on callers", () => {
		const stated = rowsIn(sectionOf(page, 'Limits on callers')).map(([, most]) => most);
		expect(stated).toEqual([
			...matches('allowance.ts', /^\t\w+: (\d+),$/gm),
			...matches('paymentPages/limits.ts', /most: (\d+), ms: MINUTE_MS/g),
		]);
		expect(page).toContain(`${PAGE_LIMITS.pressesOfPageInDay.most} a day`);
	});

	test('lists every event, and every page that a payer can see', () => {
		const events = matches('events.ts', /^\t'(\w+\.[\w.]+)':/gm);
		const titles = [
			...matches('returns/pages.ts', /page\(\s*'\w+',\s*'([^']+)'/g),
			...matches('paymentPages/views.ts', /^\t{1,2}title: '([^']+)'/gm),
		];
		expect(Math.min(events.length, titles.length)).toBeGreaterThan(5);
		expect([...events, ...titles].filter((one) => !page.includes(one))).toEqual([]);
	});
});
