import type { IHttpRequestOptions } from 'n8n-workflow';

import type { Http } from '../../../transport/exchange';
import { blockedByN8n, isBlockedByN8n } from '../../../transport/network';
import { throughProxy } from './refusals';

export const OWN_ADDRESS = "the payment register's 'n8n Address'";

/**
 * Refuses a plain HTTP address that n8n would reach through a proxy, which could read the API key.
 * n8n lets a node neither see nor turn off the proxy of its environment. But it gives a socket's
 * `signal` only to a direct connection. So a request without the key is begun, and is called off as
 * soon as its socket listens for that signal. If none ever does, it went to a proxy.
 */
export async function checkDirect(http: Http, address: string): Promise<void> {
	const { protocol, hostname, origin } = new URL(address);
	if (protocol !== 'http:') return;
	const request = new AbortController();
	const { signal } = new AbortController();
	const isDirect = new Promise<true>((resolve) => (signal.addEventListener = () => resolve(true)));
	const ended = http({
		url: `${origin}/healthz`,
		agentOptions: { signal } as IHttpRequestOptions['agentOptions'],
		abortSignal: request.signal,
		timeout: 5000,
		disableFollowRedirect: true,
	}).then(
		() => '',
		({ name, message }: Error) => `${name} ${message}`,
	);
	const first = await Promise.race([isDirect, ended]);
	request.abort();
	if (first === true) return;
	throw isBlockedByN8n({ message: first }) ? blockedByN8n(OWN_ADDRESS) : throughProxy(hostname);
}
