import { randomUUID } from 'node:crypto';
import type { Bank } from '../core/bank';
import { accountOfKind, book } from '../core/ledger';
import { invalid } from '../core/refusal';
import { amountNumber, anyMobile, count, object, text } from '../core/rules';
import { dayOf, randomDigits } from '../core/values';
import { json, route, type Access, type Route } from '../http/route';
import { SAMPLE } from '../sample/constants';
import { catalogue, priceProduct } from './catalogue';
import { paymentReferenceNumber } from './shapes';

const ACCESS: Access = { host: 'business', product: 'vas' };
const fields = { ProductID: text(), Amount: amountNumber, Quantity: count, Reference: text(100) };
const voucherRequest = object(fields);
const prepaidRequest = object({ ...fields, MobileNumber: anyMobile });

/** The bank gives these calls no protection against repeats, so every one of them books. */
function purchase(
	bank: Bank,
	request: ReturnType<typeof voucherRequest> & { MobileNumber?: string },
): object {
	const { product, price } = priceProduct(request.ProductID, request.Amount);
	const isVoucher = product.category === 'vouchers';
	if (isVoucher === (request.MobileNumber !== undefined))
		throw invalid('ProductID', `is sold as ${isVoucher ? 'a voucher' : 'prepaid'}`);
	const payer = accountOfKind(bank, 'business', SAMPLE.businessAccounts.operating.id);
	const amount = price * request.Quantity;
	const order = {
		RequestID: randomUUID(),
		OrderID: randomUUID(),
		ReferenceNumber: paymentReferenceNumber(bank),
		OrderRequestedDate: dayOf(bank.now()),
	};
	if (payer.balance < amount) {
		return {
			...order,
			OrderStatus: 'FAILED',
			Result: { Status: 'FAILED', Code: 'R051', Description: 'Insufficient funds' },
		};
	}
	book(bank, {
		id: order.OrderID,
		kind: isVoucher ? 'vas-voucher' : 'vas-prepaid',
		amount,
		from: payer.number,
		to: request.MobileNumber ?? product.name,
		reference: request.Reference,
		description: product.name,
	});
	const tokens = [
		{ Key: 'Vendor Reference Number', Value: randomDigits(16) },
		{ Key: 'Serial Number', Value: randomDigits(12) },
	];
	return {
		...order,
		OrderStatus: 'SUCCESS',
		Result: { Status: 'SUCCESS', Code: 'R000', Description: 'SUCCESS' },
		Tokens: isVoucher ? tokens : undefined,
	};
}

export function vasRoutes(bank: Bank): Route[] {
	return [
		route('GET /nb-vas/catalogue', ACCESS, (call) => json(catalogue(call))),
		route('POST /nb-vas/prepaid/purchase', ACCESS, (call) =>
			json(purchase(bank, call.body(prepaidRequest))),
		),
		route('POST /nb-vas/vouchers/purchase', ACCESS, (call) =>
			json(purchase(bank, call.body(voucherRequest))),
		),
	];
}
