import { fingerprint, keysFor } from '../../../values/keys';
import { makesLink, plainReference, STAGES, type Payment, type PaymentName } from '../../payment';
import { billOf, type Subject } from '../../rules/bills';

/* Which rows are about one payment. No cell is relied on alone, so that no single edit hides a row. */

/** What a row is made under. Release 0.2.0 looks for this, and so stops at rows of this release. */
export function keyOf(
	clientId: string,
	{ environment, operation, reference }: PaymentName,
): string {
	return fingerprint([environment, keysFor(clientId, operation, reference).uuid]);
}

export function nameKeyOf({ operation, reference }: Omit<PaymentName, 'environment'>): string {
	return `${operation} ${plainReference(reference)}`;
}

/** A bill's other claim, its invoice with the payee's account, is its reference. A stored format. */
export function claimOf(subject: Subject): string {
	return fingerprint(billOf(subject)?.claim ?? nameKeyOf(subject));
}

/**
 * An import file is real money whatever the credential's address, and release 0.2.0 recorded some as
 * tests. So it counts on both sides, for anything but a practice file.
 */
export function isOnSideOf(
	payment: Payment,
	subject: Pick<Subject, 'environment' | 'isPractice'>,
): boolean {
	if (payment.environment === subject.environment) return true;
	const isRealFile = payment.file !== undefined && !payment.file.isPractice;
	// Such a row must still be seen once a person has freed it, or its old marks would veto the new file.
	const counts = STAGES[payment.stage] !== 'notSent' || payment.environment === 'test';
	return isRealFile && counts && !subject.isPractice;
}

function ownAccountOf(one: Subject): string | null | undefined {
	return makesLink(one)
		? (one.accountNumber ?? one.fromAccountNumber)
		: (one.fromAccountNumber ?? one.accountNumber);
}

/**
 * One register is one business, so the client ID makes no payment new. But two businesses could share
 * a register before, and each keeps its own "RENT" as long as both the app and the account differ.
 */
export function isOfBusiness(payment: Payment, clientId: string, subject: Subject): boolean {
	if (!clientId || !payment.clientId || payment.clientId === clientId) return true;
	const [theirs, ours] = [ownAccountOf(payment), ownAccountOf(subject)];
	return !theirs || !ours || theirs === ours || billOf(subject) !== undefined;
}

const ORDER = Object.keys(STAGES);

function byCaution(one: Payment, other: Payment): number {
	const rank = ({ isEdited, stage }: Payment): number => (isEdited ? -1 : ORDER.indexOf(stage));
	return rank(one) - rank(other);
}

/**
 * Of several rows for one payment, the one that counts. A crash can leave a row beside its successor,
 * which has the same key and a higher sequence. Otherwise it is the one that has come furthest.
 */
export function leading(payments: Payment[]): Payment | undefined {
	const isOutdated = (one: Payment): boolean =>
		!one.isEdited &&
		payments.some(({ key, sequence }) => key === one.key && sequence > one.sequence);
	return payments.filter((one) => !isOutdated(one)).sort(byCaution)[0];
}
