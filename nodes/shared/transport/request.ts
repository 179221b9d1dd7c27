import type { IDataObject, IHttpRequestMethods, IHttpRequestOptions } from 'n8n-workflow';

/** The scopes of the app's own ("light") tokens. */
export type AppScope = 'accounts' | 'payments' | 'tpp_client_credential';
export const GENERAL_SCOPE: AppScope = 'tpp_client_credential';

export interface TokenSource {
	get(): Promise<string>;
	/** Called once after the bank refused `stale` on `request`, so that `get` gives another. */
	renew?(stale: string, request: IHttpRequestOptions & { timeout: number }): Promise<void> | void;
}

export type Query = Record<string, string | number | string[] | undefined>;

export interface BankRequest {
	/** GET, or POST where there is a body. */
	method?: IHttpRequestMethods;
	path: string;
	query?: Query;
	/** `customer` is the OAuth2 credential's token. `business` is the other host, with no token. */
	auth: AppScope | 'customer' | 'business' | 'none' | TokenSource;
	body?: IDataObject;
	form?: Record<string, string>;
	file?: { bytes: Buffer; type: string };
	headers?: Record<string, string>;
	/** The idempotency key. A request with one also carries `x-jws-signature`. */
	key?: string;
	/** The reply is a file or plain text. */
	anyReply?: boolean;
	/** The reply comes in the standard's envelope, so an empty one is a fault and not a result. */
	enveloped?: boolean;
	/** Left to finish when the run is cancelled, and reported as in doubt if no clear answer comes. */
	movesMoney?: boolean;
	/** For calls where a repeat is not safe, or is rationed. */
	neverRetry?: boolean;
}

export interface BankReply {
	status: number;
	headers: Record<string, unknown>;
	bytes: Buffer;
	/** The parsed JSON, or undefined. */
	body: unknown;
}

export function queryString(query: Query = {}): string {
	const pairs = Object.entries(query).flatMap(([name, value]) =>
		[value ?? []].flat().map((one) => `${encodeURIComponent(name)}=${encodeURIComponent(one)}`),
	);
	return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

/** Builds a path in which every value put in stays one segment. */
export function at(fixed: TemplateStringsArray, ...ids: string[]): string {
	return String.raw({ raw: fixed }, ...ids.map(encodeURIComponent));
}
