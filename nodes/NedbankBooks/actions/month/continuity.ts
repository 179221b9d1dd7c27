import { addDays } from '../../../shared/values/day';
import { daysOf } from '../report/fromLines';
import { gapsIn } from '../statement/continuity';
import type { Line } from '../statement/lines';

/** A spreadsheet drops an account number's leading zeros. */
function accountOf({ currency, accountId }: Line): string {
	return `${currency} ${accountId?.replace(/^0+/, '') ?? ''}`;
}

/** The accounts that had lines in the month before, and have no statement now. */
function forgotten(accounts: Line[][], remembered: Line[]): string[] {
	const [{ from }, here] = [
		daysOf(accounts.flat()),
		new Set(accounts.map(([one]) => accountOf(one))),
	];
	const since = addDays(from, -31);
	const recent = remembered.filter(
		(one) => one.date >= since && one.date < from && !here.has(accountOf(one)),
	);
	return [...new Set(recent.flatMap(({ accountId }) => accountId ?? []))].map(
		(account) => `Account ${account} was in the month before, but has no statement in this upload.`,
	);
}

/** Holds each account's lines against the months before: days that are in neither, or in both. */
export function continuityNotes(accounts: Line[][], remembered: Line[]): string[] {
	const known = new Set(remembered.map(({ id }) => id));
	const ofAccounts = accounts.flatMap((lines) => {
		const [account, { from, to }] = [accountOf(lines[0]), daysOf(lines)];
		const isAlone = accounts.filter(([first]) => accountOf(first) === account).length === 1;
		const uploaded = new Set(lines.map(({ id }) => id));
		const before = remembered.filter(
			(line) => isAlone && accountOf(line) === account && line.date <= to && !uploaded.has(line.id),
		);
		// A gap that lies wholly in earlier months was told of then.
		const gaps = gapsIn([[...before, ...lines]]).filter((gap) => gap.before >= from);
		const again = lines.filter(({ id }) => known.has(id)).length;
		const overlap =
			again > 0 && again < lines.length
				? `An earlier upload had ${again} of these lines${lines[0].accountId ? ` of account ${lines[0].accountId}` : ''} too. No receipt is allocated twice, but this pack's import file has those lines again.`
				: [];
		return gaps.map(({ message }) => message).concat(overlap);
	});
	return [...forgotten(accounts, remembered), ...ofAccounts];
}
