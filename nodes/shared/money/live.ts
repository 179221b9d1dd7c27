import type { App } from '../transport/app';

/** The operations that go to the credential's 'Business Base URL'. */
const BUSINESS = /^(business|voucher|refund)\./;

/**
 * Whether an address moves real money. Only one that names the sandbox does not, as the practice
 * bank's do too. All others count as one bank, so that a move between them makes no reference new.
 */
export function isLiveAddress(address: string): boolean {
	const words = address.toLowerCase().split(/[^a-z0-9]+/);
	return !words.includes('sandbox') && !words.includes('sb');
}

/** The credential's two addresses can differ in this, so it depends on the operation. */
export function isLive(app: App, operation: string): boolean {
	// Read unchecked, so that a slip in the address does not hide what was sent before.
	return isLiveAddress(app.setting(BUSINESS.test(operation) ? 'businessBaseUrl' : 'baseUrl'));
}
