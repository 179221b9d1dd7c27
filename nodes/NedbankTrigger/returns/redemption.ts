import {
	REDEEM,
	redemptionInitiation,
	type RedemptionTerms,
} from '../../shared/approvals/redemption';
import { keysFor } from '../../shared/values/keys';
import { isPaid, isTurnedDown } from '../../shared/values/paymentStatus';
import { dataOf, numberAt, textAt, timeAt } from '../../shared/values/records';
import { attempt } from '../../shared/values/refusal';
import { approvalOf, notCarriedOut, type Return } from './approval';
import type { Page } from './page';
import { PAGES, withFacts } from './pages';

/** The bank has no way to read a redemption request, so a decline cannot be confirmed or passed on. */
export async function settleRedemption(back: Return): Promise<Page> {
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

	const auth = await approvalOf(back);
	if ('title' in auth) return withFacts(auth, asked);
	const sent = await attempt(
		async () =>
			await call.bank.json({
				path: '/open-banking/reward-redemption',
				auth,
				body: { Data: { Initiation: redemptionInitiation(app, terms) } },
				key: keysFor(app.clientId, REDEEM, uniqueReference).forStep('submit'),
				movesMoney: true,
			}),
	);
	if (!sent.ok)
		return withFacts(notCarriedOut(back, { simple: asked, raw: {} }, sent.refusal), asked);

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
	call.offer({
		name: isTurnedDown(status) ? 'redemption.failed' : 'redemption.submitted',
		about: { type: 'redemption', id: simple.redemptionId ?? state.consentId },
		result: { simple, raw, added: { uniqueReference } },
	});
	return withFacts(
		simple.paid ? PAGES.redeemed : isTurnedDown(status) ? PAGES.turnedDown : PAGES.pending,
		simple,
	);
}
