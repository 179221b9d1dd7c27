import type { Bank } from '../../core/bank';
import { oncePerKey } from '../../core/idempotency';
import { bookReturn } from '../../core/ledger';
import { found, invalid } from '../../core/refusal';
import { object, randAmount, text } from '../../core/rules';
import { longId, toCents } from '../../core/values';
import { IDEMPOTENCY_KEY } from '../../http/headers';
import { json, route, type Access, type Route } from '../../http/route';
import type { Payment } from './payment';

const PATH = '/payments/v1/refunds';
const ACCESS: Access = { host: 'business', product: 'refunds' };

const refundRequest = object({
	Data: object(
		{
			PaymentID: text(40),
			RefundIdentifiers: object({ EndToEndID: text(35), InstructionIdentification: text(35) }),
			InterBankSettlementAmount: randAmount,
		},
		{
			RemittanceInformation: object(
				{},
				{ Unstructured: text(140), CreditorReferenceInfoReference: text(35) },
			),
		},
	),
});

export function refundRoutes(bank: Bank, payments: Map<string, Payment>): Route[] {
	const refunds = new Map<string, () => object>();

	function refund({ Data }: ReturnType<typeof refundRequest>): () => object {
		const {
			PaymentID,
			RefundIdentifiers,
			InterBankSettlementAmount: money,
			RemittanceInformation,
		} = Data;
		const payment = found(payments.get(PaymentID), 'Payment', 400);
		const amount = toCents(money.Amount);
		if (!payment.booking) throw invalid('Data.PaymentID', 'names a payment that has not been paid');
		if (payment.refunded + amount > payment.booking.amount) {
			throw invalid(
				'Data.InterBankSettlementAmount.Amount',
				'is more than what is left of the payment',
			);
		}
		payment.refunded += amount;
		const ID = longId();
		const { bookedAt } = bookReturn(bank, payment.booking, {
			id: ID,
			kind: 'refund',
			amount,
			reference: RemittanceInformation?.CreditorReferenceInfoReference,
			description: RemittanceInformation?.Unstructured,
			instructionId: RefundIdentifiers.InstructionIdentification,
			externalId: RefundIdentifiers.EndToEndID,
		});
		let status = 'Pending';
		const { SchemeName, Identification, Name } = payment.order.initiation.CreditorAccount ?? {};
		const RefundDetails = {
			DebtorAccount: { SchemeName, Identification, Name },
			InterBankSettlementAmount: money.Amount,
			Currency: money.Currency,
			RefundIdentifiers,
		};
		const record = (): object => ({
			Data: { ID, PaymentID, RequestedDateTime: bookedAt, RefundStatus: status, RefundDetails },
			Links: { Self: `${bank.businessBaseUrl}${PATH}/${ID}` },
		});
		bank.statusHolders.set(ID, {
			setStatus: async (next) => {
				status = next;
				return undefined;
			},
		});
		refunds.set(ID, record);
		return record;
	}

	return [
		route(`POST ${PATH}/initiate-refund`, { ...ACCESS, headers: [IDEMPOTENCY_KEY] }, (call) =>
			json(
				oncePerKey(bank, call, () => refund(call.body(refundRequest))),
				201,
			),
		),
		route(`GET ${PATH}/{ID}`, ACCESS, (call) =>
			json(found(refunds.get(call.params[0]), 'Refund')()),
		),
	];
}
