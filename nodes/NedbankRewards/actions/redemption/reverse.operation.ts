import { REDEEM } from '../../../shared/approvals/redemption';
import { uniqueReferenceField } from '../../../shared/descriptions/commonFields';
import { text } from '../../../shared/descriptions/fields';
import { alreadyDone, identify, type MoneyOperation } from '../../../shared/money/instruction';
import { noteUndoing, undoneBy } from '../../../shared/money/undoing';
import type { Result } from '../../../shared/operation/types';
import { checkBooked } from '../../../shared/payments/booking';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { dataOf, textAt } from '../../../shared/values/records';
import { attempt } from '../../../shared/values/refusal';
import { parseLine } from '../../../shared/values/text';

/** No call reads a redemption back, so only this refusal can settle a reversal in doubt. */
const REVERSED_BEFORE = /already (been )?reversed/i;

export const reverse: MoneyOperation = {
	value: 'reverse',
	name: 'Reverse',
	action: 'Reverse redemption',
	description: 'Give the points of a redemption back to the customer',
	hasNoAmount: true,
	fields: [
		text({
			label: 'Redemption ID',
			name: 'redemptionId',
			example: '134683993',
			description:
				"The redemptionId from the Nedbank Trigger's output. With the payment register, the 'Unique Reference' of the redemption works too.",
		}),
		text({
			label: 'Reason',
			name: 'reason',
			example: 'Order cancelled',
			description: 'Why the points go back',
		}),
		uniqueReferenceField,
	],
	async plan(input, bank) {
		const identity = identify(input, bank, 'rewards.reverse');
		const undone = await undoneBy(input, bank.app, 'redemptionId', [REDEEM]);
		const body = {
			PurchaseOrderNumber: undone.paymentId,
			ReversalReason: input.get('reason', parseLine),
		};
		const summary = { redemptionId: body.PurchaseOrderNumber };
		const send = async (): Promise<Result> => {
			await noteUndoing(undone, identity);
			const sent = await attempt(
				async () =>
					await bank.send({
						path: '/open-banking/reward-reversal',
						auth: GENERAL_SCOPE,
						body,
						key: identity.keys.forStep('send'),
						movesMoney: true,
					}),
			);
			if (!sent.ok && REVERSED_BEFORE.test(sent.refusal.message)) return alreadyDone({ summary });
			if (!sent.ok) throw sent.refusal;
			const raw = dataOf(sent.value.body);
			checkBooked(sent.value, {
				status: textAt(raw, 'Status'),
				id: textAt(raw, 'PurchaseOrderNumber'),
			});
			return { simple: { paid: false, status: 'Reversed', ...summary }, raw };
		};
		return {
			...identity,
			repeatCheck: 'day',
			terms: { other: body.PurchaseOrderNumber },
			request: body,
			summary,
			undoes: undone.payment?.reference,
			send,
		};
	},
};
