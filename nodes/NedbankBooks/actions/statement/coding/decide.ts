import { fullText } from '../../../../shared/files/statements/writeOfx';
import { quoted } from '../../../../shared/values/text';
import { centsOf } from '../../../../shared/values/writtenAmount';
import type { Transaction } from '../transactions';
import { pastId, type Past, type Precedent, type Precedents } from './Past';
import type { Code, Rule, Rules } from './Rules';

/* Gives one line its account. Each step is surer than the next, and a doubt goes to a person. */

export interface Decision {
	/** Undefined for a line to review. */
	code?: Code;
	suggested?: string;
	reason: string;
}

export interface Knowledge {
	rules: Rules;
	/** They count only where the user's own rules and lines say nothing. */
	starterRules: Rules;
	past: Past;
}

/** Two lines that agree were right 98 times in 100 on a public ledger, and three of the last five 86. */
const LEAST_ALIKE = 2;
const MOST_NAMED = 4;

function named({ contains }: Rule): string {
	return contains ? `the rule for ${quoted(contains)}` : 'a rule for this amount';
}

function byRules(rules: Rule[]): Decision | undefined {
	const [first] = rules;
	if (!first) return undefined;
	const other = rules.find(({ account }) => account !== first.account);
	const taxTypes = [...new Set(rules.flatMap(({ taxType }) => taxType ?? []))];
	if (!other && taxTypes.length < 2)
		return {
			code: { account: first.account, taxType: taxTypes[0] ?? null },
			reason: `It fits ${named(first)}.`,
		};
	const reason = other
		? `Two rules fit: ${named(first)} gives ${quoted(first.account)}, and ${named(other)} gives ${quoted(other.account)}.`
		: `The rules that fit agree on the account, but give the tax types ${taxTypes.map(quoted).join(' and ')}.`;
	return { suggested: first.account, reason };
}

function byCorrections({ alike, same }: Precedents): Decision | undefined {
	// Lines with this very policy number say more than a correction of another.
	const precedent =
		same && (same.corrections.length > 0 || same.count >= LEAST_ALIKE) ? same : alike;
	const corrections = precedent?.corrections ?? [];
	const last = corrections.at(-1);
	if (!last) return undefined;
	const before = corrections.find(({ account }) => account !== last.account);
	if (!before) return { code: last, reason: 'A person gave a line like it this account.' };
	return {
		suggested: last.account,
		reason: `A person gave lines like it both ${quoted(before.account)} and ${quoted(last.account)}.`,
	};
}

function agrees({ count, accounts }: Precedent): boolean {
	return count >= LEAST_ALIKE && accounts.size === 1;
}

function byPast({ alike, same, hasOtherDetail }: Precedents): Decision | undefined {
	if (!alike) return undefined;
	const precedent = same && agrees(same) ? same : alike;
	const counted = [...precedent.accounts].sort(([, a], [, b]) => b - a);
	const [[account]] = counted;
	const review = (reason: string): Decision => ({ suggested: account, reason });
	if (counted.length > 1) {
		const some = counted.slice(0, MOST_NAMED).map(([one, count]) => `${quoted(one)} (${count})`);
		return review(`Earlier lines like it have different accounts: ${some.join(', ')}.`);
	}
	if (!agrees(precedent))
		return review(`Only one earlier line is like it, with ${quoted(account)}. Two are needed.`);
	if (hasOtherDetail)
		return review(
			`Earlier lines like it have ${quoted(account)}, but all with another number or reference.`,
		);
	const taxTypes = [...precedent.taxTypes].filter((one) => one !== null);
	if (taxTypes.length > 1)
		return review(`Earlier lines like it have ${quoted(account)}, but different tax types.`);
	return {
		code: { account, taxType: taxTypes[0] ?? null },
		reason: `All ${precedent.count} earlier lines like it have this account.`,
	};
}

export function decide(line: Transaction, { rules, starterRules, past }: Knowledge): Decision {
	const { account, taxType = null, amount, transactionId, accountId, date } = line;
	if (account) return { code: { account, taxType }, reason: 'It came with this account.' };
	if (amount === null) return { reason: 'Its amount could not be read.' };
	const cents = centsOf(amount);
	const ids = transactionId
		? [accountId, null].map((one) => pastId(transactionId, one, cents, date))
		: [];
	const itself = past.itself(ids);
	if (itself?.isCorrected) return { code: itself, reason: 'A person gave this line its account.' };
	const precedents = past.of(line, cents < 0 ? -1 : 1);
	const text = fullText(line);
	return (
		byCorrections(precedents) ??
		byRules(rules.fitting(text, cents)) ??
		(itself && { code: itself, reason: 'This line was given the account before.' }) ??
		byPastOrStarter(precedents, starterRules.fitting(text, cents)) ?? {
			reason: 'No rule fits it, and no earlier line is like it.',
		}
	);
}

/** One earlier line that a starter rule coded must not put the next one in doubt. */
function byPastOrStarter(precedents: Precedents, starters: Rule[]): Decision | undefined {
	const [learned, starter] = [byPast(precedents), byRules(starters)];
	const accounts = precedents.alike?.accounts;
	const isInLine = starter?.code && accounts?.size === 1 && accounts.has(starter.code.account);
	return learned?.code || !isInLine ? (learned ?? starter) : starter;
}
