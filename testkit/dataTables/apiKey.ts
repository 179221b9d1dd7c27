import { KEY_SCOPES } from '../../nodes/shared/money/records/register/settings';
import type { RestClient } from '../n8n/rest';

let made = 0;

/** Makes an API key on a real n8n, and gives the credential's two fields for the register. */
export async function registerFields(
	api: RestClient,
	{ scopes = KEY_SCOPES, expiresAt = null as number | null } = {},
): Promise<{ registerUrl: string; registerApiKey: string }> {
	// n8n allows each label once.
	const label = `Nedbank payment register ${Date.now()}-${++made}`;
	const key = { label, scopes, expiresAt };
	const { rawApiKey } = await api.request<{ rawApiKey: string }>('POST', '/api-keys', key);
	return { registerUrl: api.url, registerApiKey: rawApiKey };
}
