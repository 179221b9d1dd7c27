import type { IDataObject } from 'n8n-workflow';

import { mobileField } from '../../../shared/descriptions/commonFields';
import { text } from '../../../shared/descriptions/fields';
import type { Input } from '../../../shared/operation/input';
import type { Result } from '../../../shared/operation/types';
import type { Bank } from '../../../shared/transport/Bank';
import { at } from '../../../shared/transport/request';
import { parseRand, type Amount } from '../../../shared/values/amount';
import { addDays, endOf, today } from '../../../shared/values/day';
import { parseMobile } from '../../../shared/values/identifiers';
import { dataOf, numberAt, textAt, timeAt, valueAt, without } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { textOfAtMost } from '../../../shared/values/text';
import { anyId, businessRequest } from '../../business';

/* What the cash voucher (CashOut) operations share. */

export const CASHOUT = '/cashout/v1';
export const SEND_VOUCHER = 'voucher.send';
export const NAME_LENGTH = 30;

export const voucherAmountField = text({
	label: 'Amount',
	name: 'amount',
	example: '250',
	description: 'In rand: a multiple of 10, and at most 5000',
});
export const voucherCodeField = text({
	label: 'Voucher Code',
	name: 'voucherCode',
	example: '4410286357',
	description: 'The voucherCode from Cash Voucher → Get',
});
export const recipientFields = [
	text({
		label: 'Recipient Name',
		name: 'recipientName',
		example: 'Thandi Mokoena',
		description: 'Who gets the cash',
	}),
	mobileField('The phone that the voucher is sent to'),
];

export function parseVoucherAmount(value: unknown): Amount {
	const amount = parseRand(value);
	if (amount.value % 10 === 0 && amount.value <= 5000) return amount;
	throw badValue(
		`is ${amount.text}, but a cash voucher is a multiple of R10 up to R5000`,
		'Enter e.g. 250.',
	);
}

export function recipientOf(
	input: Input,
): Record<'SchemeName' | 'Identification' | 'Name' | 'SecondaryIdentification', string> {
	return {
		SchemeName: 'recipient',
		Identification: input.get('mobileNumber', parseMobile).local,
		Name: input.get('recipientName', textOfAtMost(NAME_LENGTH)),
		SecondaryIdentification: '1',
	};
}

/** Every CashOut body has this shape, and an expiry even where nothing expires. */
export function cashOutBody(
	initiation: IDataObject,
	Risk: IDataObject,
	id = anyId(),
	days = 1,
): IDataObject {
	const ExpirationDateTime = new Date(endOf(addDays(today(), days))).toISOString();
	return {
		Data: { Initiation: { InstructionIdentification: id, ...initiation }, ExpirationDateTime },
		Risk,
	};
}

/** Reads an order or a voucher, wherever the answer keeps it. */
export function voucherItem(record: IDataObject, includePin = false): Result {
	const voucher = valueAt(record, 'Transactions.Voucher', 'Voucher.Voucher', 'Voucher');
	const status = textAt(voucher, 'Status') ?? textAt(record, 'Status', 'OrderStatus');
	const simple = {
		// Until someone has drawn the cash, the voucher can still be refunded.
		paid: status === 'REDEEMED',
		status,
		amount: numberAt(voucher, 'VoucherAmount.Amount', 'Amount.Amount'),
		currency: textAt(voucher, 'VoucherAmount.Currency', 'Amount.Currency'),
		voucherCode: textAt(voucher, 'Code'),
		orderId: textAt(record, 'OrderId'),
		redeemedAt: timeAt(voucher, 'Redeem.RedeemedOn'),
		refundedAt: timeAt(voucher, 'Refund.RefundedOn'),
		...(includePin && { pin: textAt(voucher, 'Pin') }),
	};
	return { simple, raw: includePin ? record : without(record, ['Pin']) };
}

export async function fetchVoucher(
	bank: Bank,
	code: string,
	CreditorAccount: IDataObject,
): Promise<IDataObject> {
	return dataOf(
		await bank.json(
			businessRequest(CASHOUT + at`/vouchers/${code}`, cashOutBody({ CreditorAccount }, {})),
		),
	);
}
