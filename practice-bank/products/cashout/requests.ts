import {
	dateTime,
	matching,
	object,
	oneOf,
	plainDate,
	randAmount,
	text,
	type Rule,
} from '../../core/rules';
import { FINANCIAL_ID, IDEMPOTENCY_KEY, INTERACTION_ID, SIGNATURE } from '../../http/headers';

/** Asked for on every call, reads included. The key is demanded but stops no repeat. */
export const CASHOUT_HEADERS = [
	IDEMPOTENCY_KEY,
	SIGNATURE,
	FINANCIAL_ID,
	'x-fapi-customer-ip-address',
	INTERACTION_ID,
];

const plainName = matching(/^[A-Za-z\d-]{1,30}$/, 'at most 30 letters, digits and hyphens');

function party(
	scheme: string,
	identification: Rule<string>,
): Rule<{ Identification: string; Name: string }> {
	return object(
		{ SchemeName: oneOf(scheme), Identification: identification, Name: plainName },
		{ SecondaryIdentification: oneOf('1') },
	);
}

const recipient = {
	InstructionIdentification: text(35),
	CreditorAccount: party(
		'recipient',
		matching(/^(0|0027)\d{9}$/, 'a mobile number: 0 or 0027 and nine digits'),
	),
};
const withAmount = { ...recipient, InstructedAmount: randAmount };

function data<T>(initiation: Rule<T>): Rule<{ Initiation: T; ExpirationDateTime: string }> {
	return object({ Initiation: initiation, ExpirationDateTime: dateTime });
}

export const orderRequest = object({
	Data: data(object({ ...withAmount, DebtorAccount: party('account', text(16)) })),
	Risk: object({
		OrderCreateReference: matching(/^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i, 'a GUID'),
		OrderDateTime: plainDate,
	}),
});

export const historyRequest = object({
	Data: data(object(recipient)),
	Risk: object({ VoucherStatus: oneOf('ALL', 'REDEEMABLE', 'REDEEMED', 'REFUNDED') }),
});

export const voucherRequest = object({ Data: data(object(recipient)), Risk: object({}) });

export const refundRequest = object({
	Data: data(object(withAmount)),
	Risk: object({ RequestorId: text() }),
});
