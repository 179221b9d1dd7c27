import { join } from 'node:path';
import { type BrowserContext, chromium, type Page, selectors } from 'playwright-core';
import { PROJECT_ROOT } from '../engine/package-copy';
import { isLoopback } from './loopback';
import { findProgram } from './programs';
import type { N8nServer } from './server';

export interface TestBrowser {
	context: BrowserContext;
	page: Page;
	/** The URLs of the requests that were stopped for leaving loopback. */
	blocked: string[];
	close(): Promise<void>;
}

const FLAGS = [
	'--disable-gpu',
	'--disable-quic',
	'--no-first-run',
	'--disable-background-networking',
	'--disable-component-update',
	'--disable-sync',
	'--no-proxy-server',
	// No other host can be reached, by name or by number. A route would turn the browser's cache off.
	'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

function findChromium(): string {
	const path =
		process.env.CHROMIUM_PATH || findProgram(['chromium', 'chromium-browser', 'google-chrome']);
	if (!path) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM_PATH.');
	return path;
}

export async function launchBrowser(viewport = { width: 1440, height: 900 }): Promise<TestBrowser> {
	selectors.setTestIdAttribute('data-test-id');
	const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
	// The practice bank signs its own certificate.
	const context = await browser.newContext({ viewport, ignoreHTTPSErrors: true });
	context.setDefaultTimeout(60_000);
	const blocked: string[] = [];
	context.on('request', (request) => {
		const { protocol, hostname } = new URL(request.url());
		if (protocol.startsWith('http') && !isLoopback(hostname)) blocked.push(request.url());
	});
	const page = await context.newPage();
	return { context, page, blocked, close: async () => await browser.close() };
}

/** Closes n8n's surveys and announcements whenever one gets in the way of an action. */
async function dismissFirstRunDialogs(page: Page): Promise<void> {
	const names = [
		'personalization',
		'communityPlusEnrollment',
		'whatsNew',
		'npsSurvey',
		'activation',
	];
	const selector = names.map((name) => `[data-test-id="${name}-modal"]:visible`).join(', ');
	await page.addLocatorHandler(page.locator(selector).first(), async () => {
		await page.keyboard.press('Escape');
	});
}

/** Opens the editor as the owner. It borrows the API's session, as n8n limits sign-ins per minute. */
export async function signIn(
	page: Page,
	{ url, api }: Pick<N8nServer, 'url' | 'api'>,
	path = '/home/workflows',
): Promise<void> {
	const [name, value] = api.cookie.split('=');
	await page.context().addCookies([{ name, value, url }]);
	await dismissFirstRunDialogs(page);
	await page.goto(url + path);
	await page.locator('#side-menu').waitFor();
}

/** Goes to another page of an open editor as a click would. Loading it anew takes many seconds. */
export async function goInEditor(page: Page, path: string): Promise<void> {
	const router = "document.querySelector('#app').__vue_app__.config.globalProperties.$router";
	// From one workflow straight to the next, the first one's canvas would linger.
	for (const stop of ['/home/credentials', path])
		await page.evaluate(`${router}.push(${JSON.stringify(stop)})`);
}

/** Saves .artifacts/screenshots/<name>.png and returns its path. */
export async function screenshot(page: Page, name: string): Promise<string> {
	const path = join(PROJECT_ROOT, '.artifacts/screenshots', `${name}.png`);
	await page.screenshot({ path, animations: 'disabled' });
	return path;
}

/** On the practice bank's sign-in page: signs in, and answers the question that follows. */
export async function decideAtBank(page: Page, answer: 'Approve' | 'Decline'): Promise<void> {
	await page.getByRole('button', { name: 'Sign in' }).click();
	await page.getByRole('button', { name: answer }).click();
}
