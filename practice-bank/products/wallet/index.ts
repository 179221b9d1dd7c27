import type { Bank } from '../../core/bank';
import type { Route } from '../../http/route';
import { approvalRoutes } from './approval';
import { configurationRoutes } from './configuration';
import { ownerRoutes } from './owner';
import { walletPaymentRoutes } from './payments';
import { qrCodeRoutes } from './qr-codes';
import { reservationRoutes } from './reservations';
import { Spending } from './spending';
import { Wallets } from './wallets';

export function walletRoutes(bank: Bank): Route[] {
	const wallets = new Wallets(bank);
	const spending = new Spending(wallets);
	return [
		...configurationRoutes(),
		...ownerRoutes(wallets),
		...approvalRoutes(wallets),
		...walletPaymentRoutes(spending),
		...qrCodeRoutes(spending),
		...reservationRoutes(spending),
	];
}
