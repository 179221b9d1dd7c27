import type { INode } from 'n8n-workflow';
import type { PracticeBank } from '../../practice-bank';
import { registerFields } from '../../testkit/dataTables/apiKey';
import type { Credential } from '../../testkit/n8n/api';
import type { N8nServer } from '../../testkit/n8n/server';
import { appCredential, customerCredential, type CustomerProduct } from '../../testkit/credentials';

export type Credentials = Record<
	'app' | 'redemptions' | 'shop' | 'accounts' | 'rewards' | 'forms',
	Credential
>;

/** The paths of the Nedbank Triggers in the invoice, rewards and shop examples. */
export const PAYMENTS_PATH = '/webhook/nedbank';
export const REDEMPTIONS_PATH = '/webhook/nedbank-rewards';
export const SHOP_PATH = '/webhook/nedbank-shop';

/** The editor gives a new node the credential that was saved last, so the usual ones come last. */
export async function createCredentials(n8n: N8nServer, bank: PracticeBank): Promise<Credentials> {
	const { api, url, login } = n8n;
	const register = await registerFields(api);
	const app = async (name: string, path: string, more = {}): Promise<Credential> => {
		// The demo has one login, which must be able to approve its own payment runs.
		const rules = { practice: true, soleOwner: true };
		const data = { ...appCredential(bank, url + path), ...register, ...rules, ...more };
		return await api.createCredential('nedbankApi', data, name);
	};
	const signedIn = async (name: string, product: CustomerProduct): Promise<Credential> => {
		const data = { ...customerCredential(bank, product), ...bank.connect(product) };
		return await api.createCredential('nedbankOAuth2Api', data, name);
	};
	const formLogin = { user: login.email, password: login.password };
	return {
		forms: await api.createCredential('httpBasicAuth', formLogin, 'Login for the forms'),
		// A credential has one Redirect URL, so the second trigger needs a second credential.
		redemptions: await app('Practice bank (redemptions)', REDEMPTIONS_PATH),
		// Another business, whose orders are not to be reminded of as invoices.
		shop: await app('Practice bank (shop)', SHOP_PATH, { registerName: 'Shop payments' }),
		rewards: await signedIn('Practice bank sign-in (rewards)', 'rewards'),
		app: await app('Practice bank', PAYMENTS_PATH),
		accounts: await signedIn('Practice bank sign-in (accounts)', 'accounts'),
	};
}

/**
 * A credential's first payment saves it again, to note the register's table. So after the first of
 * all, the other credential is told the table too, and the usual ones are put last once more.
 */
export async function saveUsualLast({ api }: N8nServer, credentials: Credentials): Promise<void> {
	const { app, accounts, redemptions } = credentials;
	type Saved = { data: { registerTable?: string } };
	const { data } = await api.request<Saved>('GET', `/credentials/${app.id}?includeData=true`);
	await api.updateCredential(redemptions.id, { registerTable: data.registerTable });
	for (const { id } of [app, accounts]) await api.updateCredential(id, {});
}

/** A practice bank that has started afresh knows none of the tokens that n8n kept. */
export async function signInAgain(
	{ api }: N8nServer,
	bank: PracticeBank,
	credentials: Credentials,
): Promise<void> {
	const existing = await api.request<Credential[]>('GET', '/credentials');
	for (const product of ['rewards', 'accounts'] as const) {
		const { id } = credentials[product];
		if (!existing.some((one) => one.id === id)) continue;
		// n8n takes no tokens in an edit, so this goes the way of the Connect button.
		await api.updateCredential(id, { consentId: bank.newConsent(product) });
		await api.connectOAuth2(id, async (url) => String(await bank.approve(url)));
	}
}

function credentialFor({ type, parameters }: INode): keyof Credentials | undefined {
	if (parameters.authentication === 'basicAuth') return 'forms';
	if (!type.startsWith('n8n-nodes-nedbank.') || type.endsWith('.nedbankBooks')) return undefined;
	if (type.endsWith('.nedbankRewards'))
		return parameters.resource === 'redemption' ? 'redemptions' : 'rewards';
	if (`/webhook/${String(parameters.path)}` === REDEMPTIONS_PATH) return 'redemptions';
	return parameters.authentication === 'oAuth2' ? 'accounts' : 'app';
}

/** Chooses the node's credential, as a user does after importing a workflow. */
export function withCredential(node: INode, credentials: Credentials): INode {
	const which = credentialFor(node);
	if (!which) return node;
	const { type, id, name } = credentials[which];
	return { ...node, credentials: { [type]: { id, name } } };
}
