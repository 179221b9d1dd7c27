import { BothRecords } from './bothRecords';
import { Journal } from './journal';
import type { MoneyRecord } from './record';
import { registerFor } from './register';
import type { Batch } from './rows';

/** The register where the credential names one, and else the workflow's own record. */
export function recordFor({ context, bank }: Batch): MoneyRecord {
	const [register, own] = [registerFor(context, bank.app), new Journal(context)];
	return register ? new BothRecords(register, own) : own;
}
