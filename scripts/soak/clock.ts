const HOUR_MS = 3_600_000;
/** Just over the time for which the register takes a claim to be that of a live run. */
const CLAIM_MS = 16_000;

const { now } = Date;
let ahead = 0;

/** From here on the nodes and every practice bank in this process read the campaign's clock. */
export function takeOverClock(): void {
	Date.now = (): number => now() + ahead;
}

export function skipToHoursAfter(start: number, hours: number): void {
	ahead += Math.max(0, start + hours * HOUR_MS - Date.now());
}

/** Spares the campaign the real wait that follows a claim whose run has ended. */
export function skipPastClaims(): void {
	ahead += CLAIM_MS;
}
