import { environmentOf, environmentOfFiles } from '../../../shared/money/live';
import type { Payment, PaymentName } from '../../../shared/money/payment';
import { METHODS } from './pay/methods';
import type { Run, RunPayment } from './run';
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
