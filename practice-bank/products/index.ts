import type { Bank } from '../core/bank';
import type { Route } from '../http/route';
import { accountRoutes } from './accounts';
import { businessTransactionRoutes } from './business-transactions';
import { cashOutRoutes } from './cashout/routes';
import { customerRoutes } from './customers';
import { instantEftRoutes } from './instant-eft';
import { loanRoutes } from './loans';
import { openDataRoutes } from './open-data';
import { paymentRoutes } from './payments/routes';
import { rewardsRoutes } from './rewards';
import { subscriptionRoutes } from './subscriptions';
import { vasRoutes } from './vas';
import { verificationRoutes } from './verification';
import { walletRoutes } from './wallet';

const PRODUCT_ROUTES: Array<(bank: Bank) => Route[]> = [
	accountRoutes,
	businessTransactionRoutes,
	cashOutRoutes,
	customerRoutes,
	instantEftRoutes,
	loanRoutes,
	openDataRoutes,
	paymentRoutes,
	rewardsRoutes,
	subscriptionRoutes,
	vasRoutes,
	verificationRoutes,
	walletRoutes,
];

export function productRoutes(bank: Bank): Route[] {
	return PRODUCT_ROUTES.flatMap((routes) => routes(bank));
}
