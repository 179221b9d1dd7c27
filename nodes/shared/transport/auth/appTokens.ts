import { numberAt, textAt } from '../../values/records';
import { attempt } from '../../values/refusal';
import type { Bank } from '../Bank';
import { refusal } from '../errorReplies';
import { RecentMap } from '../memory';
import type { AppScope, TokenSource } from '../request';

interface Token {
	value: string;
	renewAt: number;
}

interface Entry {
	fetching: Promise<Token>;
	token?: Token;
}

/** One cache for every node, and only in memory. */
const cache = new RecentMap<Entry>(500);

async function fetchToken(bank: Bank, grant: Record<string, string>): Promise<Token> {
	const { clientId, clientSecret } = bank.app;
	const body = await bank.json({
		path: '/nboauth/oauth20/token',
		auth: 'none',
		form: { ...grant, client_id: clientId, client_secret: clientSecret },
	});
	const value = textAt(body, 'access_token');
	if (!value) throw refusal('unreadable');
	const lifeMs = (numberAt(body, 'expires_in') ?? 300) * 1000;
	return { value, renewAt: Date.now() + lifeMs - Math.min(60_000, lifeMs / 10) };
}

/** The app's own token for a scope. However many ask at once, it is fetched once. */
export function appToken(bank: Bank, scope: AppScope): TokenSource & { forget(): void } {
	const name = `${bank.app.identity} ${scope}`;

	const start = (): Entry => {
		const entry: Entry = {
			fetching: fetchToken(bank, { grant_type: 'client_credentials', scope }),
		};
		cache.set(name, entry);
		entry.fetching.then(
			(token) => (entry.token = token),
			() => cache.get(name) === entry && cache.delete(name),
		);
		return entry;
	};

	const get = async (): Promise<string> => {
		const known = cache.get(name);
		const entry = known && (known.token?.renewAt ?? Infinity) > Date.now() ? known : start();
		if (entry.token) return entry.token.value;
		const fetched = await attempt(async () => await bank.stopping.join(entry.fetching));
		if (fetched.ok) return fetched.value.value;
		// The run that started the fetch was stopped, but this one was not.
		if (fetched.refusal.kind === 'cancelled' && !bank.stopping.stopped) return await get();
		throw fetched.refusal;
	};

	const renew = (stale: string): void => {
		if (cache.get(name)?.token?.value === stale) cache.delete(name);
	};
	return { get, renew, forget: () => cache.delete(name) };
}

/** Trades the code from a customer's approval for the token that may act on it. */
export async function tokenForCode(
	bank: Bank,
	code: string,
	redirectUrl: string,
): Promise<TokenSource> {
	bank.keepSecret(code);
	const grant = { grant_type: 'authorization_code', code, redirect_uri: redirectUrl };
	const { value } = await fetchToken(bank, grant);
	return { get: async () => value };
}
