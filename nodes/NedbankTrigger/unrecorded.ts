import { RecentMap } from '../shared/transport/memory';

/**
 * The IDs of payments whose answer went to the workflow and could not be written to the register. The
 * next event about one is looked up even if it repeats a final status. After a restart the follow-up mends the row.
 */
export const unrecorded = new RecentMap<true>(10_000);
