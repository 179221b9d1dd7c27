import type { Browser, Page } from 'playwright-core';
import { isLoopback } from './loopback';
import { RestClient } from './rest';
import type { N8nServer } from './server';

/** Invites a second person, who accepts. Gives their session. */
export async function invite({ api, url, login }: N8nServer, email: string): Promise<RestClient> {
	type Invited = Array<{ user: { inviteAcceptUrl: string } }>;
	const role = 'global:member';
	const [{ user }] = await api.request<Invited>('POST', '/invitations', [{ email, role }]);
	const token = new URL(user.inviteAcceptUrl).searchParams.get('token');
	const session = new RestClient(url);
	const person = { firstName: 'Second', lastName: 'Person', password: login.password };
	await session.request('POST', '/invitations/accept', { token, ...person });
	return session;
}

/** A browser window of one person's own, signed in to n8n. */
export async function windowOf(browser: Browser, { url, cookie }: RestClient): Promise<Page> {
	const context = await browser.newContext({ viewport: { width: 900, height: 900 } });
	context.setDefaultTimeout(90_000);
	await context.route(
		({ hostname }) => !isLoopback(hostname),
		async (route) => await route.abort(),
	);
	const [name, value] = cookie.split('=');
	await context.addCookies([{ name, value, url }]);
	return await context.newPage();
}

/**
 * Opens a form that needs n8n's login. The first time, n8n asks whether the form may know who it is.
 * That is answered as its Allow button does, without loading the editor, which is slow.
 */
export async function openForm(page: Page, url: string): Promise<void> {
	const asked = await page.request.get(url);
	if (asked.url().includes('/consent')) {
		const approve = new URL('/rest/consent/approve', url).href;
		await page.request.post(approve, { data: { approved: true }, failOnStatusCode: true });
	}
	await page.goto(url);
	await page.locator('#submit-btn').waitFor();
}
