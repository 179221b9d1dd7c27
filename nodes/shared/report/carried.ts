import type { IDataObject } from 'n8n-workflow';

import { asList, isRecord, numberAt, textAt } from '../values/records';
import { Refusal } from '../values/refusal';
import { largestOf, type AccountFigures, type Findings, type Report } from './figures';

/* What a report's item carries for Report → Combine: its figures, or the name in its refusal. */

const FAILED = /^The report of .+? could not be made\. /;

/** An item that stands for a refusal has no room for the company, so the message names it. */
export function failureOf(company: string, { kind, message, advice, facts }: Refusal): Refusal {
	return new Refusal(kind, `The report of ${company} could not be made. ${message}`, advice, facts);
}

export function namesCompany(message: string): boolean {
	return FAILED.test(message);
}

/** A group carries its companies, so that it can be part of a larger one. */
export function carried(report: Report): IDataObject {
	const figures = (
		report.members.length > 0 || report.failures.length > 0 ? report.members : [report]
	).map(({ company, day, period, accounts, warnings }) => ({
		company,
		day,
		from: period.from ?? null,
		to: period.to ?? null,
		accounts: accounts.map((one) => ({ ...one, movements: largestOf(one.movements) })),
		warnings,
	}));
	return { company: report.company, figures: { companies: figures, failures: report.failures } };
}

function textsIn(value: unknown): string[] {
	return Array.isArray(value) ? value.map(String) : [];
}

function dayAt(source: IDataObject, key: string): string | undefined {
	const text = textAt(source, key) ?? '';
	return /^\d{4}-\d\d-\d\d$/.test(text) && Date.parse(text) ? text : undefined;
}

function accountIn(one: IDataObject): AccountFigures {
	const text = (source: IDataObject, key: string): string => textAt(source, key) ?? '';
	const currency = textAt(one, 'currency') ?? 'ZAR';
	return {
		name: text(one, 'name'),
		accountNumber: text(one, 'accountNumber'),
		accountId: text(one, 'accountId'),
		currency,
		balance: numberAt(one, 'balance'),
		moneyIn: numberAt(one, 'moneyIn'),
		moneyOut: numberAt(one, 'moneyOut'),
		change: numberAt(one, 'change'),
		uncounted: numberAt(one, 'uncounted') ?? 0,
		movements: asList(one.movements).flatMap((row) => {
			const [date, amount] = [dayAt(row, 'date'), numberAt(row, 'amount')];
			if (!date || amount === null) return [];
			const [account, description] = [text(row, 'account'), text(row, 'description')];
			return { date, account, description, amount, currency };
		}),
		codes: asList(one.codes).map((row) => ({
			code: text(row, 'code'),
			currency,
			count: numberAt(row, 'count') ?? 0,
			amount: numberAt(row, 'amount') ?? 0,
		})),
	};
}

/** Undefined for an item that is no report, or has lost its figures on the way. */
export function carriedIn(
	json: IDataObject,
): { companies: Findings[]; failures: string[] } | undefined {
	const { figures } = json;
	if (!isRecord(figures) || !Array.isArray(figures.companies)) return undefined;
	const companies: Findings[] = [];
	for (const one of asList(figures.companies)) {
		const day = dayAt(one, 'day');
		if (!day) return undefined;
		companies.push({
			company: textAt(one, 'company'),
			day,
			period: { from: dayAt(one, 'from'), to: dayAt(one, 'to') },
			accounts: asList(one.accounts).map(accountIn),
			warnings: textsIn(one.warnings),
		});
	}
	return { companies, failures: textsIn(figures.failures) };
}
