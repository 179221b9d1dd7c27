import type { MoneyOperation } from '../../testkit/money/operations';

/** Where 'Kind of Payment' does not go by the node's resource and operation. */
const KINDS: Record<string, string> = {
	'prepaid.buyAirtime': 'business.prepaid',
	'prepaid.buyVoucher': 'business.vouchers',
	'redemption.createLink': 'rewards.redeem',
	'redemption.reverse': 'rewards.reverse',
	'reservation.create': 'wallet.reserve',
};

/** What a person chooses under 'Kind of Payment'. */
export function kindOf({ node, parameters }: MoneyOperation): string {
	const { resource, operation, kind } = parameters;
	const name = `${resource}.${operation}`;
	if (kind) return `payment.${String(kind)}`;
	return KINDS[name] ?? (node === 'nedbankWallet' ? `wallet.${operation}` : name);
}
