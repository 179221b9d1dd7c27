import {
	reportOf,
	type AccountFigures,
	type Findings,
	type Report,
} from '../../../shared/report/figures';
import { numberOf } from '../../../shared/report/words';
import { today } from '../../../shared/values/day';
import type { Period } from '../../../shared/values/period';
import { inWords } from '../../../shared/values/writtenDate';

/** One company's view of an account. */
interface Sighting {
	company: Findings;
	account: AccountFigures;
}

/** Each credential has IDs of its own, so the number comes first. A masked one may fit two cards. */
function keyOf({ accountNumber, accountId, currency }: AccountFigures): string | undefined {
	const digits = accountNumber.replace(/[\s-]/g, '').replace(/^0+/, '');
	const key = /^\d+$/.test(digits) ? digits : accountId;
	return key ? `${currency} ${key}` : undefined;
}

/** A balance beats none, and a newer one an older. Between equals, the first stays. */
function isBetter(one: Sighting, other: Sighting): boolean {
	const rank = ({ account, company }: Sighting): string =>
		`${Number(account.balance !== null)} ${company.day} ${Number(account.change !== null)}`;
	return rank(one) > rank(other);
}

/** Leaves each account with one company, and says so where it leaves another. */
function eachAccountOnce(companies: Findings[]): Findings[] {
	const best = new Map<string | undefined, Sighting>();
	for (const company of companies) {
		for (const account of company.accounts) {
			const key = keyOf(account);
			const known = best.get(key);
			if (key && (!known || isBetter({ company, account }, known)))
				best.set(key, { company, account });
		}
	}
	return companies.map((company) => {
		const warnings = [...company.warnings];
		const accounts = company.accounts.filter((account) => {
			const counted = best.get(keyOf(account));
			if (!counted || counted.account === account) return true;
			const name = numberOf(account) ? `${account.name} (${account.accountNumber})` : account.name;
			warnings.push(`${name} is in two reports. It counts once, under ${counted.company.company}.`);
			return false;
		});
		return { ...company, accounts, warnings };
	});
}

function spanOf(periods: Period[]): Period {
	const ends = (key: keyof Period): string[] =>
		periods.every((one) => one[key]) ? periods.map((one) => String(one[key])).sort() : [];
	return { from: ends('from')[0], to: ends('to').at(-1) };
}

export function groupOf(name: string | null, given: Findings[], failures: string[]): Report {
	const companies = eachAccountOnce(
		given.map((one, at) => ({ ...one, company: one.company ?? `Company ${at + 1}` })),
	);
	const members = companies.filter(({ accounts }) => accounts.length > 0).map(reportOf);
	const day =
		members
			.map((one) => one.day)
			.sort()
			.at(-1) ?? today();
	const older = members.filter((one) => one.day < day);
	const empty = given.flatMap(({ accounts }, at) =>
		accounts.length > 0
			? []
			: `The report of ${companies[at].company} has no accounts, so it is not in the total.`,
	);
	const group = reportOf({
		company: name,
		day,
		period: spanOf(members.map(({ period }) => period)),
		accounts: members.flatMap(({ company, accounts }) =>
			accounts.map((account) => ({ ...account, name: `${account.name} (${company})` })),
		),
		warnings: [
			...older.map((one) => `The balances of ${one.company} are those of ${inWords(one.day)}.`),
			...companies.flatMap(({ company, warnings }) => warnings.map((one) => `${company}: ${one}`)),
		],
	});
	return { ...group, members, failures: [...failures, ...empty] };
}
