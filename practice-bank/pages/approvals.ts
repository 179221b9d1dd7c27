import type { Bank } from '../core/bank';
import { answerPromptAt, promptOf, promptStatus } from '../core/prompts';
import { empty, route, type Access, type Call, type Reply, type Route } from '../http/route';
import { AUTHORIZE_PATH, type Authorisation } from '../products/authorisation';
import { SAMPLE } from '../sample/constants';
import { approvalPage, html, page } from './layout';

const PAGE: Access = { host: 'personal' };
const PROMPT_PATHS = [
	'/authenticator/wallet',
	'/authenticator/wallet-pin-change',
	'/portal/lending',
];
const OUTCOMES = {
	APPROVED: 'Approved',
	DECLINED: 'Declined',
	EXPIRED: 'This request has expired',
};

function signInPage(problem = ''): Reply {
	const { username, password } = SAMPLE.login;
	return page(
		'Sign in to the practice bank',
		html`<p>The practice login is filled in. Never type a real bank password here.</p>
			<p role="alert">${problem}</p>
			<form method="post">
				<label>Username <input name="username" value="${username}" autocomplete="off" /></label>
				<label
					>Password <input name="password" type="password" value="${password}" autocomplete="off"
				/></label>
				<button>Sign in</button>
			</form>`,
	);
}

function authorize(bank: Bank, authorisation: Authorisation, call: Call): Reply {
	const opened = authorisation.open(call.query);
	if (typeof opened === 'string') return empty(302, { location: opened });
	opened.openedUrl = `${bank.baseUrl}${AUTHORIZE_PATH}?${call.query}`;
	if (call.method === 'GET') return signInPage();
	const form = call.form();
	if (form.has('decision')) {
		return empty(302, {
			location: authorisation.decide(call.query, form.get('decision') === 'approve'),
		});
	}
	const known =
		form.get('username') === SAMPLE.login.username &&
		form.get('password') === SAMPLE.login.password;
	return known ? approvalPage(opened.description) : signInPage('That is not the practice login.');
}

function showPrompt(bank: Bank, call: Call): Reply {
	if (call.method === 'POST') {
		const location = answerPromptAt(bank, call.query, call.form().get('decision') === 'approve');
		if (location) return empty(302, { location });
	}
	const prompt = promptOf(bank, call.query);
	const status = promptStatus(bank, prompt);
	if (status === 'PENDING') return approvalPage(prompt.description);
	return page(
		OUTCOMES[status],
		html`<p>${prompt.description}</p>
			<p>You can close this page.</p>`,
	);
}

export function approvalRoutes(bank: Bank, authorisation: Authorisation): Route[] {
	return ['GET', 'POST'].flatMap((method) => [
		route(`${method} ${AUTHORIZE_PATH}`, PAGE, (call) => authorize(bank, authorisation, call)),
		...PROMPT_PATHS.map((path) =>
			route(`${method} ${path}`, PAGE, (call) => showPrompt(bank, call)),
		),
	]);
}
