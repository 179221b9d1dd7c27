import { Journal } from './journal';
import type { MoneyRecord } from './record';
import type { Batch } from './rows';

/** The register where the credential names one, and else the workflow's own record. */
export async function recordFor({ context }: Batch): Promise<MoneyRecord> {
	return new Journal(context);
}
