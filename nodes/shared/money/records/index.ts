import type { IExecuteFunctions } from 'n8n-workflow';

import type { App } from '../../transport/app';
import { attempt, attemptNow, type Refusal } from '../../values/refusal';
import type { Identity } from '../instruction';
import { Journal } from './own/Journal';
import type { MoneyRecord } from './record';
import { Records } from './Records';
import { registerOf } from './register/Register';

/* All that anyone outside this folder may use of the two records. */

export { ended, entryOf, subjectOf } from './record';
export type { Claim, Ending, Entry, MoneyRecord, Move } from './record';
export { checkRegister } from './register/check';
export { fitsAnEntry } from './register/Entries';
export type { Entries, Entry as RegisterEntry } from './register/Entries';
export type { Hold } from './register/Holds';
export { claimLine, sharesOf } from './register/lines';
export { editedByHand, keptChanging, laterFormat } from './register/refusals';
export { registerOf, requiredRegister } from './register/Register';
export type { Register, Report, Reported } from './register/Register';
export type { Query } from './register/search';
export { KEY_SCOPES, USUAL_TABLE_NAME } from './register/settings';

/** Fails at the look-up, so that no row is called "not sent" when the register may know better. */
function unusable(refusal: Refusal): MoneyRecord {
	const refuse = async (): Promise<never> => await Promise.reject(refusal);
	return { look: refuse, claim: refuse, settle: refuse };
}

/** The register where the credential names one, and else the workflow's own record. */
export function recordFor(context: IExecuteFunctions, app: App): MoneyRecord {
	const register = attemptNow(() => registerOf(context, app));
	const hadRegister = app.setting('registerTable') !== '';
	return register.ok
		? new Records(context, register.value, hadRegister)
		: unusable(register.refusal);
}

/** Whether this workflow has asked for this money before, and whether the register then had its row. */
export async function askedBefore(
	context: IExecuteFunctions,
	identity: Identity,
): Promise<'withRegister' | 'withoutRegister' | undefined> {
	const own = new Journal(context);
	const [{ stage }] = await own.look([identity]);
	if (stage === 'free') return undefined;
	return (await own.wasListed(identity)) ? 'withRegister' : 'withoutRegister';
}

/** It never throws: the page is made, and the register has it. */
export async function notePageMade(context: IExecuteFunctions, identity: Identity): Promise<void> {
	await attempt(async () => await new Journal(context).copyPage(identity));
}
