import { found, invalid } from '../../core/refusal';
import { amountNumber, dateTime, object, text } from '../../core/rules';
import { iso, toCents } from '../../core/values';
import { empty, json, route, type Route } from '../../http/route';
import { Spend, type Spending } from './spending';
import { HEAVY, WALLET } from './wallets';

const reserveRequest = object(
	{ Amount: amountNumber, Expires: dateTime, ExternalUniqueId: text() },
	{ Description: text(), SessionId: text() },
);

/** A reservation lowers the available balance. It moves no money, so it is not in the ledger. */
export function reservationRoutes(spending: Spending): Route[] {
	const { wallets } = spending;
	const { bank } = wallets;
	return [
		route(`GET ${WALLET}/reservations`, HEAVY, (call) => {
			const { reservations } = wallets.permitted(call, 'ReadBalance');
			return json(
				[...reservations.values()]
					.filter(({ expiresAt }) => expiresAt > bank.now())
					.map(({ record }) => record),
			);
		}),
		spending.route('reservations', 'DoEFT', reserveRequest, (body, spend) => {
			const amount = toCents(body.Amount);
			const expiresAt = Date.parse(body.Expires);
			if (expiresAt <= bank.now()) throw invalid('Expires', 'must be in the future');
			spend.cover(amount);
			const ReservationId = bank.nextNumber();
			const record = {
				...body,
				ReservationId,
				WalletId: spend.wallet.account.id,
				Created: iso(bank.now()),
			};
			spend.wallet.reservations.set(ReservationId, { amount, expiresAt, record });
			return { ReservationId };
		}),
		route(`DELETE ${WALLET}/reservations/{reservationId}`, HEAVY, (call) => {
			const spend = new Spend(spending, call, 'DoEFT');
			const [, id] = call.params;
			found(spend.wallet.reservations.get(id), 'Reservation');
			spend.wallet.reservations.delete(id);
			spend.finish();
			return empty(204);
		}),
	];
}
