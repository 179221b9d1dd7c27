import { includePinOption } from '../../../shared/descriptions/commonFields';
import { notice, text, toggle } from '../../../shared/descriptions/fields';
import { identify, keysOf } from '../../../shared/money/instruction';
import { outcomeOf } from '../../../shared/money/payment';
import { registerOf, subjectOf } from '../../../shared/money/records';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import {
	findOrder,
	lookAtOrder,
	madeNoVoucher,
	keyFormOf,
	orderReferences,
	SEND_VOUCHER,
} from '../../../shared/payments/vouchers';
import { NEW_ORDER_NEEDED } from './order';

/** The bank advises 10 to 15 looks an order. */
const MOST_LOOKS = 10;

function isBeingMade({ simple }: Result): boolean {
	return simple.status === 'PENDING' || simple.status === 'PROCESSING';
}

export const getVoucher: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get cash voucher',
	description: 'See whether a voucher that you sent is ready, drawn or refunded',
	fields: [
		text({
			label: 'Unique Reference',
			name: 'uniqueReference',
			example: 'WAGES-2027-W09-014',
			description: 'The reference with which the voucher was sent',
		}),
		notice(
			'rationNotice',
			'The bank allows only about 15 look-ups of each voucher, so do not run this on a schedule. Get Many has no such limit that we know of.',
		),
	],
	options: [
		includePinOption,
		toggle({
			label: 'Wait Until Ready',
			name: 'waitUntilReady',
			description:
				'Whether to look again every 2 seconds, 10 times at most, while the voucher is being made',
		}),
	],
	async read(input, bank) {
		const identity = identify(input, bank, SEND_VOUCHER);
		const { reference } = identity;
		// A voucher that was refunded and sent again has another order, which only the register knows.
		const known = await registerOf(input.context, bank.app)?.find(subjectOf(identity));
		const isSentAgain = known !== undefined && known.attempt > 0;
		const attempt = isSentAgain ? known.attempt - (outcomeOf(known) === 'notSent' ? 1 : 0) : 0;
		const keys = keysOf(bank.app, { ...identity, attempt });
		const look = { includePin: input.isOn('options.includePin') };
		const found = await findOrder(bank, orderReferences(keys, keyFormOf(input.version)), look);
		let { order } = found;
		if (input.isOn('options.waitUntilReady')) {
			for (let looks = 1; looks < MOST_LOOKS && isBeingMade(order); looks++)
				order = await lookAtOrder(bank, found.orderReference, look);
			if (isBeingMade(order))
				input.warn('The voucher is still being made. Look for it later with Get Many.');
		}
		if (madeNoVoucher(order)) input.warn(`The bank made no voucher. ${NEW_ORDER_NEEDED}.`);
		return { ...order, added: { uniqueReference: reference } };
	},
};
