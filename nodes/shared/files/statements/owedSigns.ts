import type { Line } from './section';
import type { Title } from './titles';

/*
 * The file of a home loan, and that of some cards, counts what is owed: a charge is positive, and a
 * payment negative. People can rename an account, so its rows are asked as well as its name.
 */

const LOAN = /^(HOME ?LOAN|BOND)\b/i;
const CARD = /\b(CREDIT|CARD)\b/i;
const CHARGE =
	/^(interest|rente|insurance|versekering|(monthly |service |admin |initiation )+fee)/i;
const REPAYMENT = /^(re)?payment|^debit order|^instal|^paaiement/i;
/** Only a lender says this. */
const THANKS = /payment\b.*thank you|betaling\b.*dankie/i;

/** How many rows speak for a file of what is owed, and how many against. */
function votesOf(lines: Line[], charge: RegExp | undefined, payment: RegExp): [number, number] {
	const votes = lines.map(({ description, amount }) => {
		if (payment.test(description)) return -Math.sign(amount);
		return charge?.test(description) ? Math.sign(amount) : 0;
	});
	return [1, -1].map((side) => votes.filter((vote) => vote === side).length) as [number, number];
}

/** `isLenders` says that the rows have the layout of Nedbank's cards and loans. */
export function countsWhatIsOwed(
	lines: Line[],
	{ accountName = '' }: Title,
	isLenders: boolean,
	warnings: string[],
): boolean {
	const [thanked, thankedAgainst] = votesOf(lines, undefined, THANKS);
	const [votes, against] = votesOf(lines, CHARGE, REPAYMENT);
	if (LOAN.test(accountName) && votes >= against) return true;
	const couldBeLoan = isLenders && !CARD.test(accountName);
	const isOwed =
		thanked > thankedAgainst ||
		(couldBeLoan && against === 0 && votes * 2 >= lines.length && votes > 0);
	const setIt = "set 'Money Out Is' under 'Options'";
	if (isOwed) {
		warnings.push(
			`The file has charges as positive and payments as negative, as a loan's does, so its signs were turned round. If that is wrong, ${setIt}.`,
		);
	} else if (
		LOAN.test(accountName) ||
		(couldBeLoan && lines.filter(({ amount }) => amount > 0).length * 2 > lines.length)
	) {
		warnings.push(
			`Positive amounts were read as money in. A loan's file has the other signs: if this is one, ${setIt}.`,
		);
	}
	return isOwed;
}
