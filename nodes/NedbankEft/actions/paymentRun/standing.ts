import { environmentOf, environmentOfFiles } from '../../../shared/money/live';
import { outcomeOf, type Payment, type PaymentName } from '../../../shared/money/payment';
import { METHODS } from './pay/methods';
import { statusOf, type Run, type RunPayment } from './run';
import type { Runs } from './Runs';

/** The register's rows for the payments of a run that has gone to be paid. */
export async function rowsOf({ register, app }: Runs, run: Run): Promise<Map<RunPayment, Payment>> {
	const { operation, recordedAs } = METHODS[String(run.payout?.method)];
	const environment =
		'write' in operation ? environmentOfFiles(app) : environmentOf(app, recordedAs);
	const rows = await register.findAll(
		run.payments.map(({ uniqueReference }): PaymentName => {
			return { environment, operation: recordedAs, reference: uniqueReference };
		}),
	);
	return new Map(run.payments.map((payment, at) => [payment, rows[at]]));
}

/** It began to send, and has payments that were held back or got no answer. Pay takes those up again. */
export async function isUnfinished(runs: Runs, run: Run): Promise<boolean> {
	if (statusOf(run) !== 'Released') return false;
	const rows = [...(await rowsOf(runs, run)).values()];
	return rows.some((row) => row.stage === 'approved' || outcomeOf(row) === 'unknown');
}
