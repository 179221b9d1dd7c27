import type { INode } from 'n8n-workflow';
import type { PracticeBank } from '../../practice-bank';
import type { Credential } from '../../testkit/n8n/api';
import type { N8nServer } from '../../testkit/n8n/server';
import { appCredential, customerCredential, type CustomerProduct } from '../../testkit/credentials';

export type Credentials = Record<
	'app' | 'redemptions' | 'accounts' | 'rewards' | 'forms',
	Credential
>;

/** The paths of the Nedbank Triggers in the invoice and rewards examples. */
export const PAYMENTS_PATH = '/webhook/nedbank';
export const REDEMPTIONS_PATH = '/webhook/nedbank-rewards';

export async function createCredentials(
	{ api, url, login }: N8nServer,
	bank: PracticeBank,
): Promise<Credentials> {
	const app = async (name: string, path: string): Promise<Credential> =>
		await api.createCredential('nedbankApi', appCredential(bank, url + path), name);
	const signedIn = async (name: string, product: CustomerProduct): Promise<Credential> => {
		const data = { ...customerCredential(bank, product), ...bank.connect(product) };
		return await api.createCredential('nedbankOAuth2Api', data, name);
	};
	const formLogin = { user: login.email, password: login.password };
	return {
		app: await app('Practice bank', PAYMENTS_PATH),
		// A credential has one Redirect URL, so the second trigger needs a second credential.
		redemptions: await app('Practice bank (redemptions)', REDEMPTIONS_PATH),
		accounts: await signedIn('Practice bank sign-in (accounts)', 'accounts'),
		rewards: await signedIn('Practice bank sign-in (rewards)', 'rewards'),
		forms: await api.createCredential('httpBasicAuth', formLogin, 'Login for the forms'),
	};
}

function credentialFor({ type, parameters }: INode): keyof Credentials | undefined {
	if (parameters.authentication === 'basicAuth') return 'forms';
	if (!type.startsWith('n8n-nodes-nedbank.')) return undefined;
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
