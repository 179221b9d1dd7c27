import { attemptNow, type Refusal } from '../values/refusal';
import { BothRecords } from './bothRecords';
import { Journal } from './journal';
import { WatchingAccounts } from './newAccounts';
import type { MoneyRecord } from './record';
import { registerFor } from './register';
import type { Batch } from './rows';

/** Fails at the look-up, so that no row is called "not sent" when the register may know better. */
function unusable(refusal: Refusal): MoneyRecord {
	const refuse = async (): Promise<never> => await Promise.reject(refusal);
	return { isRegister: true, look: refuse, claim: refuse, settle: refuse };
}

/** The register where the credential names one, and else the workflow's own record. */
export function recordFor({ context, bank }: Batch): MoneyRecord {
	const [register, own] = [attemptNow(() => registerFor(context, bank.app)), new Journal(context)];
	if (!register.ok) return unusable(register.refusal);
	const record = register.value ? new BothRecords(register.value, own) : own;
	return new WatchingAccounts(record, context);
}
