import { mobileField } from '../../../shared/descriptions/commonFields';
import { text } from '../../../shared/descriptions/fields';
import { parseRand, type Amount } from '../../../shared/values/amount';
import { badValue } from '../../../shared/values/refusal';

export const voucherAmountField = text({
	label: 'Amount',
	name: 'amount',
	example: '250',
	description: 'In rand: a multiple of 10, and at most 5000',
});

export function parseVoucherAmount(value: unknown): Amount {
	const amount = parseRand(value);
	if (amount.value % 10 === 0 && amount.value <= 5000) return amount;
	throw badValue(
		`is ${amount.text}, but a cash voucher is a multiple of R10 up to R5000`,
		'Enter e.g. 250.',
	);
}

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
		description:
			"Who gets the cash. The bank takes only letters, digits and hyphens, so Zoë O'Brien goes as Zoe-OBrien.",
	}),
	mobileField('The phone that the voucher is sent to'),
];
