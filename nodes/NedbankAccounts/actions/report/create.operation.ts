import type { IDataObject } from 'n8n-workflow';

import { accountsAt } from '../../../shared/accounts/access';
import type { Accounts } from '../../../shared/accounts/Accounts';
import { oddityOf } from '../../../shared/accounts/items';
import { XLSX_MIME_TYPE } from '../../../shared/files/writeXlsx';
import { periodFields, periodOf } from '../../../shared/operation/periodFields';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import type { Bank } from '../../../shared/transport/Bank';
import { today } from '../../../shared/values/day';
import type { Period } from '../../../shared/values/period';
import { attempt } from '../../../shared/values/refusal';
import {
	figuresOf,
	largestOf,
	nameOf,
	totalsOf,
	type AccountFigures,
	type Report,
} from '../../../shared/report/figures';
import { htmlOf } from '../../../shared/report/html';
import { spreadsheetOf } from '../../../shared/report/spreadsheet';
import { isComplete, notesOf, plainTextOf, subjectOf } from '../../../shared/report/words';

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

async function reportOf(source: Accounts, period: Period, bank: Bank): Promise<Report> {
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
	const totals = totalsOf(accounts);
	// Nobody sees the editor's hints when a schedule runs this, so the mail carries them.
	const warnings = bank.warnings.filter((warning) => !retold.has(warning));
	return { day: today(), period, accounts, totals, largest: largestOf(accounts, totals), warnings };
}

export const createReport: ReadOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create balance report',
	description: 'Write a mail and a spreadsheet with the balance and the movements of every account',
	fields: periodFields.map((field) =>
		field.name === 'period' ? { ...field, default: 'last7Days' } : field,
	),
	async read(input, bank) {
		const period = periodOf(input);
		const report = await reportOf(accountsAt(bank, input.given('authentication')), period, bank);
		const { accounts, totals } = report;
		const html = htmlOf(report);
		const simple = {
			subject: subjectOf(report),
			html,
			text: plainTextOf(report),
			total: totals[0]?.balance ?? null,
			currency: totals[0]?.currency ?? null,
			complete: totals.length > 0 && totals.every(isComplete),
			from: period.from ?? null,
			to: period.to ?? null,
			warnings: notesOf(report),
		};
		const name = `balances-${report.day}`;
		const binary = {
			spreadsheet: await input.attach(
				{ bytes: spreadsheetOf(report), type: XLSX_MIME_TYPE },
				`${name}.xlsx`,
			),
			preview: await input.attach({ bytes: Buffer.from(html), type: 'text/html' }, `${name}.html`),
		};
		return { simple, raw: { ...simple, accounts, totals }, binary };
	},
};
