import { includePinOption } from '../../../shared/descriptions/commonFields';
import { notice, text, toggle } from '../../../shared/descriptions/fields';
import { identify } from '../../../shared/money/instruction';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import type { Bank } from '../../../shared/transport/Bank';
import { inTurn, RecentMap } from '../../../shared/transport/memory';
import { at } from '../../../shared/transport/request';
import { dataOf } from '../../../shared/values/records';
import { attempt, Refusal } from '../../../shared/values/refusal';
import { businessRequest } from '../../business';
import { CASHOUT, SEND_VOUCHER, voucherItem } from './common';

/** The bank's ration: a look every 2 seconds, and 10 to 15 looks an order. */
const GAP_MS = 2000;
const MOST_LOOKS = 10;

const lastLook = new RecentMap<number>(10_000);

async function lookAtOrder(
	bank: Bank,
	orderReference: string,
	includePin: boolean,
): Promise<Result> {
	return await inTurn(`order ${orderReference}`, async () => {
		await bank.stopping.wait(
			(lastLook.get(orderReference) ?? -Infinity) + GAP_MS - performance.now(),
		);
		const request = businessRequest(CASHOUT + at`/orders/references/${orderReference}`);
		const looked = await attempt(async () => await bank.json({ ...request, neverRetry: true }));
		lastLook.set(orderReference, performance.now());
		if (looked.ok) return voucherItem(dataOf(looked.value), includePin);
		const { kind, message, facts } = looked.refusal;
		if (kind !== 'rateLimited' || facts.retryAfterMs !== undefined) throw looked.refusal;
		throw new Refusal(
			kind,
			message,
			"The bank allows only a few look-ups of each voucher. Use Cash Voucher → Get Many, or ask the bank to reset this order's count.",
			facts,
		);
	});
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
		const { keys, reference } = identify(input, bank, SEND_VOUCHER);
		const looks = input.isOn('options.waitUntilReady') ? MOST_LOOKS : 1;
		for (let look = 1; ; look++) {
			const order = await lookAtOrder(bank, keys.uuid, input.isOn('options.includePin'));
			const isBeingMade = ['PENDING', 'PROCESSING'].includes(String(order.simple.status));
			if (isBeingMade && look < looks) continue;
			if (isBeingMade && looks > 1)
				input.warn('The voucher is still being made. Look for it later with Get Many.');
			return { ...order, added: { uniqueReference: reference } };
		}
	},
};
