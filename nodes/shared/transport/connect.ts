import type {
	IAllExecuteFunctions,
	ICredentialDataDecryptedObject,
	IN8nHttpFullResponse,
} from 'n8n-workflow';

import { App } from './app';
import { CUSTOMER_SIGN_IN, customerToken } from './auth/customerToken';
import { Bank, type BankSettings } from './Bank';
import type { Http } from './exchange';

export const APP_CREDENTIAL = 'nedbankApi';

export type CredentialName = typeof APP_CREDENTIAL | typeof CUSTOMER_SIGN_IN;

/** A step has an output pane for warnings. Triggers and pickers have only n8n's log. */
function showWarning(context: IAllExecuteFunctions, warning: string): void {
	if ('addExecutionHints' in context) {
		// The editor shows a hint as HTML, and the bank's words can hold what a payer typed.
		const message = warning.replace(/</g, '&lt;');
		context.addExecutionHints({ message, type: 'warning', location: 'outputPane' });
	} else context.logger.warn(`${context.getNode().name}: ${warning}`);
}

/** Opens the bank with one of the node's credentials, through n8n's own HTTP client. */
export async function connect(
	context: IAllExecuteFunctions,
	credential: CredentialName,
	settings: BankSettings = {},
	reading: Promise<ICredentialDataDecryptedObject> = context.getCredentials(credential),
): Promise<Bank> {
	const app = new App(await reading);
	const http: Http = async (options) =>
		(await context.helpers.httpRequest(options)) as IN8nHttpFullResponse;
	const customer =
		credential === CUSTOMER_SIGN_IN
			? customerToken(context, new Bank(app, http, settings))
			: undefined;
	const onWarning = (warning: string): void => showWarning(context, warning);
	const caller = 'addExecutionHints' in context ? 'step' : 'payer';
	return new Bank(app, http, { onWarning, caller, ...settings, customer });
}
