import {
	REDEEM,
	redemptionInitiation,
	type RedemptionTerms,
} from '../../shared/approvals/redemption';
import { keysFor } from '../../shared/values/keys';
import { isPaid, isTurnedDown } from '../../shared/values/paymentStatus';
import { dataOf, numberAt, textAt, timeAt } from '../../shared/values/records';
import { attempt } from '../../shared/values/refusal';
import type { BankEvent } from '../events';
import { approvalOf, notCarriedOut, type Ending, type Return } from './approval';
import { PAGES, withFacts } from './pages';

/** The bank has no way to read a redemption request, so a decline cannot be confirmed or passed on. */
export async function settleRedemption(back: Return): Promise<Ending> {
	const { call, state } = back;
	const { app } = call.bank;
	const terms = state.extras as RedemptionTerms;
	const [uniqueReference, rewardsAccountId, points] = terms;
	const asked = {
		uniqueReference,
		points: Number(points),
		rewardsAccountId,
		consentId: state.consentId,
	};

	const approval = await approvalOf(back);
	if (!approval.ok) return { page: withFacts(approval.page, asked) };
	const sent = await attempt(
		async () =>
			await call.bank.json({
				path: '/open-banking/reward-redemption',
				auth: approval.auth,
				body: { Data: { Initiation: redemptionInitiation(app, terms) } },
				key: keysFor(app.clientId, REDEEM, uniqueReference).forStep('submit'),
				movesMoney: true,
			}),
	);
	if (!sent.ok) {
		const { page, event } = notCarriedOut(back, { simple: asked, raw: {} }, sent.refusal);
		return { page: withFacts(page, asked), event };
	}

	const raw = dataOf(sent.value);
	const status = textAt(raw, 'Status');
	const simple = {
		paid: isPaid(status),
		status,
		...asked,
		redemptionId: textAt(raw, 'RewardRedemptionId'),
		pointsLeft: numberAt(raw, 'RewardsAccountBalance'),
		createdAt: timeAt(raw, 'CreationDateTime'),
	};
	const event: BankEvent = {
		name: isTurnedDown(status) ? 'redemption.failed' : 'redemption.submitted',
		about: { type: 'redemption', id: simple.redemptionId ?? state.consentId },
		result: { simple, raw, added: { uniqueReference } },
	};
	const unpaid = isTurnedDown(status) ? PAGES.turnedDown : PAGES.pending;
	return { page: withFacts(simple.paid ? PAGES.redeemed : unpaid, simple), event };
}
