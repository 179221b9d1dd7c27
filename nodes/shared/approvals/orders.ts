import type { Payment } from '../money/payment';

/** The `followUp` of an order that a workflow knows to be in place. The bank can still fail or cancel it. */
export const SET_UP = 'setUp';

/** What is left to follow once a workflow has been told of a final status. */
export function followUpOnceTold({ operation, status }: Payment): typeof SET_UP | null {
	const isOrder = /scheduled|standingOrder/i.test(operation);
	return isOrder && status === 'InitiationCompleted' ? SET_UP : null;
}
