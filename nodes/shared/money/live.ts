import type { App } from '../transport/app';
import type { Environment } from './payment';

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

/** An import file goes to no address, so it is real money unless the credential says otherwise. */
export function environmentOfFiles(app: App): Environment {
	return app.isPractice ? 'test' : 'live';
}

/** The credential's two addresses can differ in this, so it depends on the operation. */
export function environmentOf(app: App, operation: string): Environment {
	if (app.isFilesOnly) return environmentOfFiles(app);
	// Read unchecked, so that a slip in the address does not hide what was sent before.
	const address = app.setting(BUSINESS.test(operation) ? 'businessBaseUrl' : 'baseUrl');
	return isLiveAddress(address) ? 'live' : 'test';
}
