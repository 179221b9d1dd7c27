import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Bank } from '../../core/bank';
import {
	consentMismatch,
	createConsent,
	requireStatus,
	setConsentStatus,
} from '../../core/consents';
import { oncePerKey } from '../../core/idempotency';
import { found, invalid } from '../../core/refusal';
import { requireWithinLimit } from '../../core/sandbox-limit';
import { iso, longId, toCents } from '../../core/values';
import { FINANCIAL_ID, IDEMPOTENCY_KEY, SIGNATURE } from '../../http/headers';
import { empty, json, route, type Access, type Call, type Route } from '../../http/route';
import { envelope } from '../shapes';
import { consentRule, KINDS, submissionRule, type PaymentKind, type PaymentRequest } from './kinds';
import { hasFunds, moneyOf, Payment, type Order } from './payment';
import { consentRecord, describePayment, paymentRecord, PREFIX, statusDetails } from './records';
import { refundRoutes } from './refunds';

const LIGHT: Access = {
	host: 'personal',
	product: 'payments',
	light: 'payments',
	headers: [FINANCIAL_ID],
};
const HEAVY: Access = { ...LIGHT, light: undefined, heavy: 'payments' };
const WRITE = { headers: [FINANCIAL_ID, IDEMPOTENCY_KEY, SIGNATURE] };

/** The operations of one kind of payment. */
class Counter {
	readonly payments = new Map<string, Payment>();
	private readonly orders = new Map<string, Order>();

	constructor(
		private readonly bank: Bank,
		private readonly kind: PaymentKind,
	) {}

	routes(): Route[] {
		const { bank, kind } = this;
		const consents = `${PREFIX}/${kind.name}-consents`;
		const consent = `${consents}/{ConsentId}`;
		// The standard names this one placeholder differently from the key in its body.
		const placeholder = kind.idKey.replace('InternationalStandingOrder', '$&Payment');
		const payment = `${PREFIX}/${kind.name}s/{${placeholder}}`;
		const [consentBody, submissionBody] = [consentRule(kind), submissionRule(kind)];
		return [
			route(`POST ${consents}`, { ...LIGHT, ...WRITE }, (call) =>
				json(
					oncePerKey(bank, call, () => this.createConsent(call.body(consentBody))),
					201,
				),
			),
			route(`GET ${consent}`, LIGHT, (call) =>
				json(consentRecord(bank, this.order(call.params[0]))),
			),
			route(`POST ${PREFIX}/${kind.name}s`, { ...HEAVY, ...WRITE }, (call) => {
				const request = call.body(submissionBody);
				const order = this.ownOrder(call, String(request.Data.ConsentId));
				return json(
					oncePerKey(bank, call, () => this.submit(order, request)),
					201,
				);
			}),
			route(`GET ${payment}`, LIGHT, (call) => json(paymentRecord(bank, this.payment(call)))),
			route(`GET ${payment}/payment-details`, LIGHT, (call) =>
				json(
					envelope({ PaymentStatus: statusDetails(this.payment(call)) }, bank.baseUrl + call.path),
				),
			),
			...(kind.confirmsFunds
				? [
						route(`GET ${consent}/funds-confirmation`, HEAVY, (call) =>
							json(this.confirmFunds(call)),
						),
					]
				: []),
			...(kind.hasFile ? this.fileRoutes(consent, payment) : []),
		];
	}

	private fileRoutes(consent: string, payment: string): Route[] {
		return [
			route(`POST ${consent}/file`, { ...LIGHT, ...WRITE }, (call) => {
				oncePerKey(this.bank, call, () => this.upload(call));
				return empty(200);
			}),
			route(`GET ${consent}/file`, LIGHT, (call) => {
				const { bytes, type } = found(this.order(call.params[0]).file, 'File', 400);
				return { status: 200, headers: { 'content-type': type }, body: bytes };
			}),
			route(`GET ${payment}/report-file`, LIGHT, (call) => {
				const { id, status, order } = this.payment(call);
				const { FileHash, NumberOfTransactions, ControlSum } = order.initiation;
				return json({
					FilePaymentId: id,
					Status: status,
					FileHash,
					NumberOfTransactions,
					ControlSum,
				});
			}),
		];
	}

	// The standard answers an unknown ID with 400, not 404.
	private order(id: string): Order {
		return found(this.orders.get(id), 'Consent', 400);
	}

	private payment(call: Call): Payment {
		return found(this.payments.get(call.params[0]), 'Payment', 400);
	}

	private ownOrder(call: Call, id: string): Order {
		const order = this.order(id);
		if (order.consent !== call.consent) throw consentMismatch('The access token');
		return order;
	}

	private createConsent({ Data, Risk }: PaymentRequest): () => object {
		const { bank, kind } = this;
		const { Initiation: initiation } = Data;
		if (initiation.NumberOfPayments && initiation.FinalPaymentDateTime) {
			throw invalid(
				'Data.Initiation.NumberOfPayments',
				'cannot be combined with FinalPaymentDateTime',
			);
		}
		requireWithinLimit(bank, toCents(moneyOf(initiation).Amount), 'Data.Initiation');
		const consent = createConsent(bank, {
			id: longId(),
			type: 'payments',
			status: kind.hasFile ? 'AwaitingUpload' : undefined,
			data: Data,
			description: describePayment(kind, initiation),
		});
		const order = { kind, consent, initiation, risk: Risk };
		this.orders.set(consent.id, order);
		return () => consentRecord(bank, order);
	}

	private submit(order: Order, { Data, Risk }: PaymentRequest): () => object {
		requireStatus(order.consent, 'Authorised');
		if (!isDeepStrictEqual(Data.Initiation, order.initiation))
			throw consentMismatch('Data.Initiation');
		if (!isDeepStrictEqual(Risk, order.risk)) throw consentMismatch('Risk');
		setConsentStatus(this.bank, order.consent, 'Consumed');
		const payment = new Payment(this.bank, order);
		this.payments.set(payment.id, payment);
		return () => paymentRecord(this.bank, payment, true);
	}

	private confirmFunds(call: Call): object {
		const { bank } = this;
		const { consent, initiation } = this.ownOrder(call, call.params[0]);
		requireStatus(consent, 'Authorised');
		const FundsAvailableResult = {
			FundsAvailableDateTime: iso(bank.now()),
			FundsAvailable: hasFunds(bank, initiation),
		};
		return envelope({ FundsAvailableResult }, bank.baseUrl + call.path);
	}

	private upload(call: Call): () => undefined {
		const order = this.order(call.params[0]);
		requireStatus(order.consent, 'AwaitingUpload');
		if (createHash('sha256').update(call.rawBody).digest('base64') !== order.initiation.FileHash) {
			throw consentMismatch("The file's SHA-256 hash");
		}
		order.file = {
			bytes: call.rawBody,
			type: call.header('content-type') || 'application/octet-stream',
		};
		setConsentStatus(this.bank, order.consent, 'AwaitingAuthorisation');
		return () => undefined;
	}
}

export function paymentRoutes(bank: Bank): Route[] {
	const counters = KINDS.map((kind) => new Counter(bank, kind));
	const [domestic] = counters;
	return [
		...counters.flatMap((counter) => counter.routes()),
		route(`GET ${PREFIX}/isup`, LIGHT, () => json({ isUp: true })),
		...refundRoutes(bank, domestic.payments),
	];
}
