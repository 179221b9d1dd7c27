import type { PracticeBank } from '../practice-bank';

type Address = Pick<PracticeBank, 'baseUrl' | 'businessBaseUrl' | 'clientId' | 'clientSecret'>;
export type CustomerProduct = 'accounts' | 'customers' | 'rewards';

/** Both base URLs are set, since the credential's defaults are the real bank's sandbox. */
export function appCredential(bank: Address, redirectUrl: string): Record<string, string> {
	const { clientId, clientSecret, baseUrl, businessBaseUrl } = bank;
	return { clientId, clientSecret, baseUrl, businessBaseUrl, redirectUrl };
}

/** An OAuth2 credential before its consent and its sign-in. */
export function customerCredential(
	bank: Address,
	product: CustomerProduct,
): Record<string, string> {
	const { clientId, clientSecret, baseUrl } = bank;
	return { clientId, clientSecret, baseUrl, product };
}
