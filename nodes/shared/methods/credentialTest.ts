import type {
	ICredentialsDecrypted,
	ICredentialTestFunctions,
	IN8nHttpFullResponse,
	INodeCredentialTestResult,
} from 'n8n-workflow';

import { checkRegister } from '../money/records';
import { App } from '../transport/app';
import { appToken } from '../transport/auth/appTokens';
import { signerFor } from '../transport/auth/signing';
import { Bank } from '../transport/Bank';
import type { Http } from '../transport/exchange';
import { GENERAL_SCOPE, type AppScope } from '../transport/request';
import { attempt, type Refusal } from '../values/refusal';

/** A credential test is given only n8n's older HTTP client. */
function httpOf(context: ICredentialTestFunctions): Http {
	return async ({ url, method, headers, body, agentOptions }) =>
		(await context.helpers.request({
			uri: url,
			method,
			headers,
			body,
			agentOptions,
			encoding: null,
			followRedirect: false,
			followAllRedirects: false,
			resolveWithFullResponse: true,
			simple: false,
			timeout: 10_000,
		})) as IN8nHttpFullResponse;
}

async function refusalOfSignIn(bank: Bank, scope: AppScope): Promise<Refusal | undefined> {
	const tokens = appToken(bank, scope);
	// A token from the cache would say nothing about the bank's answer now.
	tokens.forget();
	const signedIn = await attempt(tokens.get);
	return signedIn.ok ? undefined : signedIn.refusal;
}

async function check(app: App, http: Http): Promise<void> {
	signerFor(app);
	if (app.setting('certificateType') && app.setting('certificateType') !== 'none') {
		const reached = await attempt(
			async () =>
				await new Bank(app, http).send({ path: '/account-enquiries/v1/isup', auth: 'business' }),
		);
		// Past the certificate and the secret. The app may well be for other business products.
		if (reached.ok || ['notSubscribed', 'notFound'].includes(reached.refusal.kind)) return;
		throw reached.refusal;
	}
	const bank = new Bank(app, http);
	let refused = await refusalOfSignIn(bank, GENERAL_SCOPE);
	if (refused?.kind === 'notSubscribed') refused = await refusalOfSignIn(bank, 'payments');
	if (refused) throw refused;
}

export async function nedbankApiTest(
	this: ICredentialTestFunctions,
	credential: ICredentialsDecrypted,
): Promise<INodeCredentialTestResult> {
	const checked = await attempt(async () => {
		const app = new App(credential.data ?? {});
		if (!app.isFilesOnly) await check(app, httpOf(this));
		const access = app.isFilesOnly
			? 'Files need no access to the bank'
			: 'The bank accepts this app';
		return [access, await checkRegister(app, httpOf(this))];
	});
	return checked.ok
		? {
				status: 'OK',
				message: checked.value.filter(Boolean).join('. '),
			}
		: { status: 'Error', message: `${checked.refusal.message}. ${checked.refusal.advice}` };
}
