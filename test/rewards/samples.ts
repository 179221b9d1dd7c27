import { SAMPLE } from '../support/fixture';

export const GREENBACKS = SAMPLE.rewardsAccounts.greenbacks;
export const REDEMPTION = {
	rewardsAccountId: GREENBACKS.id,
	points: '1 500',
	uniqueReference: 'GIFT-1',
};
