import { groupBy } from '../../../values/groups';
import { referenceStart } from '../../../values/listReference';
import { billOf, referenceAsBill, type Subject } from '../../rules/bills';
import { claimOf, keyOf } from './claims';
import { is, isLike, type Condition } from './filters';

/*
 * What to ask the table for. It has no index, so every term is compared with every row, and a long
 * sheet is as slow as it has terms. Each list here finds all rows that matter, and perhaps some more.
 */

/** References that differ only in their last two digits are asked for as one, if this many share a start. */
const LEAST_ALIKE = 8;
const NUMBERED = /^(.{6,})\d\d$/;

/** The starts that many references share, and the subjects whose reference has none of them. */
function sharedStarts(subjects: Subject[]): { starts: Condition[]; others: Subject[] } {
	const groups = groupBy(subjects, (one) =>
		billOf(one) ? undefined : NUMBERED.exec(one.reference)?.[1],
	);
	const isShared = ([start, { length }]: [string | undefined, Subject[]]): boolean =>
		start !== undefined && length >= LEAST_ALIKE;
	return {
		starts: [...groups].filter(isShared).map(([start]) => isLike('uniqueReference', `${start}%`)),
		others: [...groups].filter((group) => !isShared(group)).flatMap(([, group]) => group),
	};
}

const byClaim = (subject: Subject): Condition => is('details', claimOf(subject));
const byReference = ({ reference }: Subject): Condition => is('uniqueReference', reference);

/** Each row is asked for by two of its cells, so that no single edit hides it. */
export function termsToFind(subjects: Subject[]): Condition[] {
	const { starts, others } = sharedStarts(subjects);
	return [...subjects.map(byClaim), ...starts, ...others.map(byReference)];
}

/** Rows that were written a moment ago are not edited, so a start, which has no letter case, is enough. */
export function termsToContest(subjects: Subject[]): Condition[] {
	const { starts, others } = sharedStarts(subjects);
	return [...starts, ...others.flatMap((one) => [byClaim(one), byReference(one)])];
}

/** A payment run keeps each bill under its invoice and account, which a single transfer need not use. */
export function termsOfRuns(subjects: Subject[]): Condition[] {
	return subjects
		.flatMap((one) => referenceAsBill(one) ?? [])
		.map((reference) => is('uniqueReference', reference));
}

/** Rows of format 1 have no claim, so they are found by their key, and a supplier's invoice by its number. */
export function termsOfFirstFormat(clientId: string, subjects: Subject[]): Condition[] {
	return subjects.flatMap((subject) => {
		const bill = billOf(subject);
		const invoice = bill ? [isLike('uniqueReference', `${referenceStart(bill.invoice)}%`)] : [];
		return [is('key', keyOf(clientId, subject)), ...invoice];
	});
}
