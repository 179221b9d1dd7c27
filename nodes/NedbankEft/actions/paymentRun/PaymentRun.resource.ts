import type { Resource } from '../../../shared/actionNode';
import { getBills, getRemittances } from './afterwards.operations';
import { approveRun } from './approve.operation';
import { cancelRun, removePayment } from './cancel.operations';
import { getAllRuns, getRun } from './get.operations';
import { payRun } from './pay.operation';
import { prepareRun } from './prepare.operation';

export const paymentRun: Resource = {
	value: 'paymentRun',
	name: 'Payment Run',
	operations: [
		prepareRun,
		approveRun,
		payRun,
		getRun,
		getAllRuns,
		getBills,
		getRemittances,
		removePayment,
		cancelRun,
	],
};
