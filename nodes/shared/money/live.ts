import type { App } from '../transport/app';

/** The operations that go to the credential's 'Business Base URL'. */
const BUSINESS = /^(business|voucher|refund)\./;
const THIS_COMPUTER = /^(localhost|127(\.\d{1,3}){3}|\[::1\]|host\.docker\.internal)$/;

/**
 * Whether an address moves real money. All live addresses count as one bank, so that a move from
 * one to another makes no reference new.
 */
export function isLiveAddress(address: string): boolean {
	const { hostname, pathname } = new URL(address);
	const words = `${hostname}${pathname}`.toLowerCase().split(/[^a-z0-9]+/);
	if (words.includes('sandbox') || words.includes('sb')) return false;
	// A practice bank, unless the path shows that this is a tunnel to the real one.
	if (THIS_COMPUTER.test(hostname))
		return words.some((word) => /^(live|prod(uction)?)$/.test(word));
	return true;
}

/** The credential's two addresses can differ in this, so it depends on the operation. */
export function isLive(app: App, operation: string): boolean {
	return isLiveAddress(app.base(BUSINESS.test(operation) ? 'business' : 'personal'));
}
