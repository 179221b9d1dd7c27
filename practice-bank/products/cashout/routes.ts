import { randomUUID } from 'node:crypto';
import type { Bank } from '../../core/bank';
import { accountOfKind, book, bookReturn, requireFunds } from '../../core/ledger';
import { found, invalid, Refusal } from '../../core/refusal';
import { positiveDigits } from '../../core/rules';
import { internationalMobile, iso, randomDigits, toCents } from '../../core/values';
import { FINANCIAL_ID } from '../../http/headers';
import { json, route, type Access, type Call, type Route } from '../../http/route';
import { SAMPLE } from '../../sample/constants';
import { dayRange, envelope, paymentReferenceNumber, STRAY_HOST } from '../shapes';
import { orderRecord, voucherRecord, type Order } from './records';
import {
	CASHOUT_HEADERS,
	historyRequest,
	orderRequest,
	refundRequest,
	voucherRequest,
} from './requests';

const ACCESS: Access = { host: 'business', product: 'cashout', headers: CASHOUT_HEADERS };

class CashOut {
	private readonly byReference = new Map<string, Order>();
	private readonly byCode = new Map<string, Order>();
	private readonly byMobile = new Map<string, Order[]>();

	constructor(private readonly bank: Bank) {}

	create(call: Call): object {
		const request = call.body(orderRequest);
		const order = this.byReference.get(request.Risk.OrderCreateReference) ?? this.place(request);
		return { OrderId: order.booking.id, Status: order.status };
	}

	read(call: Call): object {
		const order = found(this.byReference.get(call.params[0]), 'Order');
		// The allowance belongs to the order and never comes back.
		if (++order.reads > this.bank.settings.cashOutPollLimit) {
			throw new Refusal(429, 'NB.APIM.TooManyRequestsError', 'Too many requests for this order');
		}
		return orderRecord(order);
	}

	history(call: Call): object[] {
		const { Data, Risk } = call.body(historyRequest);
		const [from, to] = dayRange(call, 'fromdate', 'todate');
		const page = Number(call.optionalQuery('page', positiveDigits) ?? 1);
		const size = Number(call.optionalQuery('pagesize', positiveDigits) ?? 20);
		return (this.byMobile.get(this.mobileOf(Data.Initiation.CreditorAccount.Identification)) ?? [])
			.filter(
				({ createdAt, status }) =>
					createdAt >= from && createdAt <= to && ['ALL', status].includes(Risk.VoucherStatus),
			)
			.slice((page - 1) * size, page * size)
			.map(orderRecord);
	}

	voucher(call: Call): object {
		const { CreditorAccount } = call.body(voucherRequest).Data.Initiation;
		return { Voucher: voucherRecord(this.withCode(call, CreditorAccount.Identification)) };
	}

	refund(call: Call): object {
		const { Data, Risk } = call.body(refundRequest);
		const { CreditorAccount, InstructedAmount, InstructionIdentification } = Data.Initiation;
		const order = this.withCode(call, CreditorAccount.Identification);
		if (order.status !== 'REDEEMABLE')
			throw invalid('VoucherCode', `names a voucher that is ${order.status}`);
		if (toCents(InstructedAmount.Amount) !== order.booking.amount)
			throw invalid('Data.Initiation.InstructedAmount', "must equal the voucher's amount");
		bookReturn(this.bank, order.booking, {
			kind: 'cashout-refund',
			instructionId: InstructionIdentification,
		});
		this.move(order, 'REFUNDED');
		return { RequestorId: Risk.RequestorId, Voucher: { Voucher: voucherRecord(order) } };
	}

	private mobileOf(written: string): string {
		const prefix = this.bank.settings.voucherMobilePrefix;
		if (!prefix || written.slice(0, -9) === prefix) return internationalMobile(written);
		throw invalid('Data.Initiation.CreditorAccount.Identification', 'is not a valid mobile number');
	}

	private withCode(call: Call, mobile: string): Order {
		const order = this.byCode.get(call.params[0]);
		return found(order?.mobile === this.mobileOf(mobile) ? order : undefined, 'Voucher');
	}

	private move(order: Order, status: string): undefined {
		order.status = status;
		order.changedOn = iso(this.bank.now());
	}

	private place({ Data, Risk }: ReturnType<typeof orderRequest>): Order {
		const { bank } = this;
		const { InstructedAmount, DebtorAccount, CreditorAccount, InstructionIdentification } =
			Data.Initiation;
		const mobile = this.mobileOf(CreditorAccount.Identification);
		const amount = toCents(InstructedAmount.Amount);
		if (amount % 1000 || amount > 500_000)
			throw invalid(
				'Data.Initiation.InstructedAmount.Amount',
				'must be a multiple of 10 and at most 5000',
			);
		const payer = bank.accounts.get(DebtorAccount.Identification);
		if (payer?.kind !== 'business')
			throw new Refusal(
				400,
				'NB.APIM.Field.Invalid',
				'Request Validation Error - TPP account configuration mismatch',
			);
		requireFunds(payer, amount);
		const order: Order = {
			booking: book(bank, {
				id: randomUUID(),
				kind: 'cashout',
				amount,
				from: payer.number,
				to: CreditorAccount.Identification,
				reference: DebtorAccount.Name,
				description: CreditorAccount.Name,
				instructionId: InstructionIdentification,
				externalId: Risk.OrderCreateReference,
			}),
			createdAt: bank.now(),
			expiry: Data.ExpirationDateTime,
			mobile,
			code: `77${bank.nextNumber()}`,
			pin: randomDigits(6),
			paymentReference: paymentReferenceNumber(bank),
			status: 'REDEEMABLE',
			changedOn: '',
			reads: 0,
		};
		const sent = this.byMobile.get(order.mobile) ?? [];
		sent.push(order);
		this.byMobile.set(order.mobile, sent);
		this.byReference.set(Risk.OrderCreateReference, order);
		this.byCode.set(order.code, order);
		bank.statusHolders.set(order.booking.id, {
			setStatus: async (status) => this.move(order, status),
		});
		return order;
	}
}

function balances(bank: Bank): object {
	const { id, balance } = accountOfKind(bank, 'business', SAMPLE.businessAccounts.operating.id);
	const entry = {
		AccountId: id,
		CreditDebitIndicator: balance < 0 ? 'Debit' : 'Credit',
		Type: 'InterimAvailable',
		DateTime: iso(bank.now()),
		Amount: { Amount: Math.abs(balance) / 100, Currency: 'ZAR' },
	};
	return { Balances: [entry] };
}

export function cashOutRoutes(bank: Bank): Route[] {
	const cashOut = new CashOut(bank);
	const serve = (method: string, path: string, action: keyof CashOut, status = 200): Route =>
		route(`${method} /cashout/v1${path}`, ACCESS, (call) =>
			json(envelope(cashOut[action](call), STRAY_HOST + call.path), status),
		);
	return [
		serve('POST', '/orders', 'create', 201),
		serve('GET', '/orders/references/{OrderCreateReference}', 'read'),
		serve('POST', '/orders/history', 'history'),
		serve('POST', '/vouchers/{VoucherCode}', 'voucher'),
		serve('POST', '/vouchers/{VoucherCode}/refunds', 'refund', 201),
		route('GET /cashout/v1/accounts/balances', { ...ACCESS, headers: [FINANCIAL_ID] }, (call) =>
			json(envelope(balances(bank), STRAY_HOST + call.path)),
		),
	];
}
