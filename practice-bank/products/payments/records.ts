import type { Bank } from '../../core/bank';
import { awaitsApproval } from '../../core/consents';
import { iso } from '../../core/values';
import { SAMPLE } from '../../sample/constants';
import { envelope, identification } from '../shapes';
import type { Initiation, PaymentKind } from './kinds';
import { moneyOf, payerOf, type Order, type Payment } from './payment';

export const PREFIX = '/open-banking/v3.1/pisp';

const DETAIL_STATUSES: Record<string, string> = {
	InitiationCompleted: 'Accepted',
	InitiationPending: 'Pending',
	InitiationFailed: 'Rejected',
};

function toTheSecond(time: number): string {
	return `${iso(time).slice(0, 19)}+00:00`;
}

function times({ createdAt, updatedAt }: { createdAt: number; updatedAt: number }): object {
	return { CreationDateTime: toTheSecond(createdAt), StatusUpdateDateTime: toTheSecond(updatedAt) };
}

/** Once the payer has signed in, the bank shows their profile as the debtor, though a submission must not carry it. */
function shownInitiation({ consent, initiation }: Order): Initiation {
	if (initiation.DebtorAccount || awaitsApproval(consent) || consent.status === 'AwaitingUpload')
		return initiation;
	return {
		...initiation,
		DebtorAccount: { SchemeName: 'Profile', Identification: SAMPLE.profileId },
	};
}

export function consentRecord(bank: Bank, order: Order): object {
	const { consent, kind, risk } = order;
	const data = {
		ConsentId: consent.id,
		Status: consent.status,
		...times(consent),
		...consent.data,
		Initiation: shownInitiation(order),
	};
	return envelope(data, `${bank.baseUrl}${PREFIX}/${kind.name}-consents/${consent.id}`, {
		Risk: risk,
	});
}

/** Only the answer to a submission shows the payer's account. */
export function paymentRecord(bank: Bank, payment: Payment, submission = false): object {
	const { consent, kind, initiation } = payment.order;
	const showsPayer = submission && consent.data.ReadRefundAccount === 'Yes';
	const data = {
		[kind.idKey]: payment.id,
		ConsentId: consent.id,
		Status: payment.status,
		...times(payment),
		Refund: showsPayer ? { Account: identification(payerOf(bank, initiation)) } : undefined,
		Initiation: shownInitiation(payment.order),
	};
	return envelope(data, `${bank.baseUrl}${PREFIX}/${kind.name}s/${payment.id}`);
}

export function statusDetails(payment: Payment): object[] {
	return payment.history.map(({ status, at }) => ({
		PaymentTransactionId: payment.id,
		Status: DETAIL_STATUSES[status] ?? status,
		StatusUpdateDateTime: toTheSecond(at),
		StatusDetail: { Status: status },
	}));
}

export function describePayment(kind: PaymentKind, initiation: Initiation): string {
	const { CreditorAccount: payee, Frequency, RemittanceInformation } = initiation;
	const { Amount, Currency } = moneyOf(initiation);
	const date = initiation.RequestedExecutionDateTime ?? initiation.FirstPaymentDateTime;
	const reference =
		RemittanceInformation?.Reference ?? initiation.Reference ?? initiation.FileReference;
	return [
		payee
			? `Pay ${Currency} ${Amount} to ${payee.Name} (${payee.Identification}).`
			: 'Pay everyone in the uploaded file.',
		kind.hasFile && initiation.ControlSum && `Total: ${Currency} ${Amount}.`,
		date && `Date: ${date}.`,
		Frequency && `Repeats: ${Frequency}.`,
		reference && `Reference: ${reference}.`,
	]
		.filter(Boolean)
		.join(' ');
}
