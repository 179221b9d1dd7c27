import {
	REDEEM,
	redemptionInitiation,
	type RedemptionTerms,
} from '../../shared/approvals/redemption';
import { identityOf } from '../../shared/money/instruction';
import type { Result } from '../../shared/operation/types';
import { deadRedemptions } from '../../shared/payments/deadRedemptions';
import { isPaid, isTurnedDown } from '../../shared/values/paymentStatus';
import { dataOf, numberAt, textAt, timeAt } from '../../shared/values/records';
import { attempt } from '../../shared/values/refusal';
import type { Ending, Return } from './approval';
import { handIn } from './handIn';
import { PAGES, withFacts } from './pages';
import { checkAnswer } from './submission';

/** After these, the link can never be used. */
const DEAD_ENDS = [PAGES.declined, PAGES.expired, PAGES.turnedDown];

function endingFor(answer: Result): Ending {
	const { paid, status, redemptionId, consentId } = answer.simple;
	const unpaid = isTurnedDown(status) ? PAGES.turnedDown : PAGES.pending;
	return {
		page: paid ? PAGES.redeemed : unpaid,
		event: {
			name: isTurnedDown(status) ? 'redemption.failed' : 'redemption.submitted',
			about: { type: 'redemption', id: String(redemptionId ?? consentId) },
			result: answer,
		},
	};
}

/** The bank has no way to read a redemption request, so a decline cannot be confirmed or passed on. */
export async function settleRedemption(back: Return): Promise<Ending> {
	const { bank } = back.call;
	const { consentId, extras } = back.state;
	const terms = extras as RedemptionTerms;
	const [uniqueReference, rewardsAccountId, points] = terms;
	const asked = { uniqueReference, points: Number(points), rewardsAccountId, consentId };

	const { page, event } = await handIn(back, {
		product: 'redemption',
		identity: identityOf(bank.app, REDEEM, uniqueReference),
		consentId,
		particulars: { amount: asked.points },
		link: { simple: asked, raw: {} },
		useOf: async () => 'unclear',
		async send(auth, key) {
			const path = '/open-banking/reward-redemption';
			const body = { Data: { Initiation: redemptionInitiation(bank.app, terms) } };
			const reply = await bank.send({ path, auth, body, key, movesMoney: true });
			const raw = dataOf(reply.body);
			const [status, redemptionId] = [textAt(raw, 'Status'), textAt(raw, 'RewardRedemptionId')];
			checkAnswer(reply, status, redemptionId);
			const simple = {
				paid: isPaid(status),
				status,
				...asked,
				redemptionId,
				pointsLeft: numberAt(raw, 'RewardsAccountBalance'),
				createdAt: timeAt(raw, 'CreationDateTime'),
			};
			return { simple, raw, added: { uniqueReference } };
		},
		endingFor,
	});
	if (DEAD_ENDS.includes(page)) {
		deadRedemptions.set(consentId, true);
		// Only the address says so. But a link that is replaced is never handed in, so a false one costs nothing.
		await attempt(async () => await back.call.rows?.noteDeclined(consentId));
	}
	return { page: withFacts(page, event?.result.simple ?? asked), event };
}
