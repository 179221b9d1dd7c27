import type { IDataObject } from 'n8n-workflow';

import { accountsAt } from '../../../shared/accounts/access';
import type { Accounts } from '../../../shared/accounts/Accounts';
import { oddityOf } from '../../../shared/accounts/items';
import { isTool } from '../../../shared/operation/errors';
import type { ItemInput } from '../../../shared/operation/input';
import { wantedFields } from '../../../shared/operation/outputFields';
import { periodFields, periodOf } from '../../../shared/operation/periodFields';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { carried, failureOf } from '../../../shared/report/carried';
import {
	figuresOf,
	nameOf,
	reportOf,
	type AccountFigures,
	type Findings,
} from '../../../shared/report/figures';
import {
	companyOf,
	companyOption,
	figuresForAgent,
	filesOf,
	summaryOf,
} from '../../../shared/report/item';
import type { Bank } from '../../../shared/transport/Bank';
import { today } from '../../../shared/values/day';
import type { Period } from '../../../shared/values/period';
import { attempt } from '../../../shared/values/refusal';
import { FULLER_ITEMS } from '../versions';

/** Undefined where not all of them could be read. That costs the other accounts nothing. */
async function transactionsOf(
	source: Accounts,
	balance: IDataObject,
	period: Period,
	bank: Bank,
): Promise<Result[] | undefined> {
	let isWhole = true;
	const tried = await attempt(
		async () =>
			await source.transactions(
				String(balance.accountId),
				period,
				Infinity,
				() => (isWhole = false),
			),
	);
	if (tried.ok) return isWhole ? tried.value : undefined;
	const { refusal } = tried;
	if (refusal.kind === 'cancelled') throw refusal;
	if (!balance.warning) bank.warn(`${nameOf(balance)}: ${refusal.message}. ${refusal.advice}`);
	return undefined;
}

async function findingsOf(input: ItemInput, bank: Bank): Promise<Omit<Findings, 'company'>> {
	const period = periodOf(input);
	const source = accountsAt(bank, input.given('authentication'));
	const accounts: AccountFigures[] = [];
	const retold = new Set<string | undefined>();
	for (const { simple, raw } of await source.allBalances()) {
		const rows = await transactionsOf(source, simple, period, bank);
		const balance = { ...simple, currency: simple.currency ?? raw.Currency };
		accounts.push(
			figuresOf(
				balance,
				rows?.map((row) => row.simple),
			),
		);
		// The report has its own words for rows that it cannot count.
		for (const row of rows ?? [])
			if (row.simple.date === null || row.simple.amount === null) retold.add(oddityOf(row));
	}
	if (accounts.length === 0) bank.warn('The bank shows no accounts for this credential.');
	// Nobody sees the editor's hints when a schedule runs this, so the mail carries them.
	const warnings = bank.warnings.filter((warning) => !retold.has(warning));
	return { day: today(), period, accounts, warnings };
}

export const createReport: ReadOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create balance report',
	description: 'Write a mail and a spreadsheet with the balance and the movements of every account',
	fields: periodFields.map((field) =>
		field.name === 'period' ? { ...field, default: 'last7Days' } : field,
	),
	options: [companyOption],
	async read(input, bank) {
		const company = companyOf(input);
		const found = await attempt(async () => await findingsOf(input, bank));
		if (!found.ok) throw company ? failureOf(company, found.refusal) : found.refusal;
		const report = reportOf({ ...found.value, company });
		const isFuller = input.version >= FULLER_ITEMS;
		if (isFuller && isTool(input.context.getNode()) && wantedFields(input).length === 0) {
			const figures = figuresForAgent(report);
			return { simple: figures, raw: figures };
		}
		const simple = { ...summaryOf(report), ...((isFuller || company) && carried(report)) };
		return {
			simple,
			raw: { ...simple, accounts: report.accounts, totals: report.totals },
			binary: await filesOf(report, input),
		};
	},
};
