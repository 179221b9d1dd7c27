import type {
	IAllExecuteFunctions,
	ICredentialDataDecryptedObject,
	IN8nHttpFullResponse,
} from 'n8n-workflow';

import { App } from './app';
import { CUSTOMER_SIGN_IN, customerToken } from './auth/customerToken';
import { Bank, type BankSettings } from './Bank';

export const APP_CREDENTIAL = 'nedbankApi';

export type CredentialName = typeof APP_CREDENTIAL | typeof CUSTOMER_SIGN_IN;

/** Opens the bank with one of the node's credentials, through n8n's own HTTP client. */
export async function connect(
	context: IAllExecuteFunctions,
	credential: CredentialName,
	settings: BankSettings = {},
	reading: Promise<ICredentialDataDecryptedObject> = context.getCredentials(credential),
): Promise<Bank> {
	const app = new App(await reading);
	const customer = credential === CUSTOMER_SIGN_IN ? customerToken(context, app) : undefined;
	return new Bank(
		app,
		async (options) => (await context.helpers.httpRequest(options)) as IN8nHttpFullResponse,
		{ ...settings, customer },
	);
}
