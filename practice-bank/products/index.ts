import type { Bank } from '../core/bank';
import type { Route } from '../http/route';
import { accountRoutes } from './accounts';
import { customerRoutes } from './customers';
import { instantEftRoutes } from './instant-eft';
import { paymentRoutes } from './payments/routes';
import { subscriptionRoutes } from './subscriptions';

const PRODUCT_ROUTES = [
	accountRoutes,
	customerRoutes,
	paymentRoutes,
	instantEftRoutes,
	subscriptionRoutes,
];

export function productRoutes(bank: Bank): Route[] {
	return PRODUCT_ROUTES.flatMap((routes) => routes(bank));
}
