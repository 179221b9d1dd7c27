const FINAL_FROM = 3;

/** How far along each status is. One that is not here passes through, and is never paid or final. */
const PROGRESS = new Map([
	['Pending', 0],
	['InitiationPending', 0],
	['AcceptedSettlementInProcess', 1],
	['AcceptedWithoutPosting', 2],
	['AcceptedSettlementCompleted', FINAL_FROM],
	['InitiationCompleted', FINAL_FROM],
	['AcceptedCreditSettlementCompleted', 4],
	['Rejected', 5],
	['InitiationFailed', 5],
	['Cancelled', 5],
]);

export const KNOWN_STATUSES = [...PROGRESS.keys()];

/** `InitiationCompleted` is not here: it says that an order is set up, not that money has moved. */
export function isPaid(status: unknown): boolean {
	return status === 'AcceptedSettlementCompleted' || status === 'AcceptedCreditSettlementCompleted';
}

export function isFinal(status: unknown): boolean {
	return (PROGRESS.get(String(status)) ?? 0) >= FINAL_FROM;
}

export function isTurnedDown(status: unknown): boolean {
	return PROGRESS.get(String(status)) === 5;
}

export function isEarlier(status: string, than: string): boolean {
	return (PROGRESS.get(status) ?? Infinity) < (PROGRESS.get(than) ?? -Infinity);
}

/** Vouchers and wallets have statuses of their own. */
const UNDONE = /^(refunded|expired|failed|reversed)$/i;

/** The bank took it, but the payee has not got the money and never will. */
export function wasUndone(status: unknown): boolean {
	return UNDONE.test(String(status));
}

/** The bank has nothing further to say about it. */
export function isSettled({ paid, status }: { paid?: unknown; status?: unknown }): boolean {
	return paid === true || isFinal(status) || wasUndone(status);
}
