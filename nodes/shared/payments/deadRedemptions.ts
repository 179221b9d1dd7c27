import { RecentMap } from '../transport/memory';

/**
 * The consent IDs of redemption links whose customer came back to the trigger without redeeming.
 * The bank cannot be asked about such a link, so this process's memory is all that Create Link has.
 * It only ever stops a dead link from being given out again, so a forged return can do no harm.
 */
export const deadRedemptions = new RecentMap<true>(10_000);
