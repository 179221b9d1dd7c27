import type { IDataObject } from 'n8n-workflow';

import type { Input } from '../../../shared/operation/input';
import { textAt, timeAt, valueAt } from '../../../shared/values/records';

/* Reads the bank's answer to an account check. */

/** Our name for each check, and the bank's. */
const KEYS = {
	accountExists: 'AccountExists',
	accountOpen: 'AccountActive',
	idNumberMatches: 'IdentificationNumberMatched',
	nameMatches: 'LastNameMatched',
	initialsMatch: 'InitialsMatched',
	acceptsPayments: 'CanCreditAccount',
	acceptsDebits: 'CanDebitAccount',
	accountDormant: 'AccountDormant',
	openThreeMonths: 'AccountActive3Months',
	accountTypeMatches: 'AccountTypeMatched',
	emailMatches: 'EmailIDMatched',
	mobileNumberMatches: 'CellNumberMatched',
	completeMatch: 'CompleteMatch',
};

type Checks = Record<keyof typeof KEYS, boolean | null>;

/** Each of these needs a yes: what a no means, and what the question was. */
const NEEDED = [
	['accountExists', 'The account does not exist.', 'the account exists'],
	['accountOpen', 'The account is closed.', 'the account is open'],
	['idNumberMatches', 'The ID number does not match.', 'the ID number matches'],
	['nameMatches', 'The name does not match.', 'the name matches'],
] as const;

const SEE_RAW = "Turn 'Simplify' off to see it.";

function statusOf(answer: IDataObject): string | undefined {
	return textAt(answer, 'VerificationStatus')?.toUpperCase();
}

export function isCompleted(answer: IDataObject): boolean {
	return statusOf(answer) === 'COMPLETED';
}

/** Only COMPLETED is published, so any other status is waited on unless it reads like an end. */
export function isUnderWay(answer: IDataObject): boolean {
	const status = statusOf(answer);
	return status !== undefined && !/^COMPLETED$|FAIL|ERROR|REJECT|CANCEL/.test(status);
}

/** Null where the bank could not tell, or did not say. */
function yesOrNo(answer: unknown): boolean | null {
	if (/^(y|yes|true)$/i.test(String(answer))) return true;
	return /^(n|no|false)$/i.test(String(answer)) ? false : null;
}

function objectionsIn(checks: Checks, gaveInitials: boolean): string[] {
	return [
		...NEEDED.filter(([name]) => checks[name] === false).map(([, meaning]) => meaning),
		...(gaveInitials && checks.initialsMatch === false ? ['The initials do not match.'] : []),
		...(checks.acceptsPayments === false ? ['The account takes no payments.'] : []),
	];
}

/** Why the answer settles nothing either way, if it does not. */
function doubtAbout(answer: IDataObject, checks: Checks): string | undefined {
	if (isUnderWay(answer))
		return "The bank had not finished the check in time. Run it again, or raise 'Time Limit (Seconds)' under 'Options'.";
	if (!statusOf(answer))
		return `The bank's answer has a shape that this node does not know. ${SEE_RAW}`;
	if (!isCompleted(answer)) return `The bank ended the check as ${statusOf(answer)}. Run it again.`;
	const open = NEEDED.filter(([name]) => checks[name] === null).map(([, , question]) => question);
	return open.length > 0 ? `The bank could not tell whether ${open.join(', or ')}.` : undefined;
}

/** A workflow drops a payee who is not verified, so any cause but the bank's "no" draws a warning. */
export function findingsOf(answer: IDataObject, gaveInitials: boolean, input: Input): IDataObject {
	const said = (key: string): unknown => valueAt(answer, `VerificationResult.${key}`);
	const checks = Object.fromEntries(
		Object.entries(KEYS).map(([name, key]) => [name, yesOrNo(said(key))]),
	) as Checks;

	const missing = Object.values(KEYS).filter((key) => said(key) === undefined);
	if (isCompleted(answer) && missing.length > 0)
		input.warn(`The bank's answer lacks ${missing.join(', ')}. ${SEE_RAW}`);
	if (checks.accountDormant) input.warn('The account is dormant. Ask the payee if it is in use.');
	const objections = isCompleted(answer) ? objectionsIn(checks, gaveInitials) : [];
	const doubt = objections.length > 0 ? undefined : doubtAbout(answer, checks);
	if (doubt) input.warn(doubt);

	const reason = doubt ?? (objections.join(' ') || null);
	return {
		verified: reason === null,
		reason,
		...checks,
		status: textAt(answer, 'VerificationStatus'),
		verifiedAt: timeAt(answer, 'VerifiedOn'),
	};
}
