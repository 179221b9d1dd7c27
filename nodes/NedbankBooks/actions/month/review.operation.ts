import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Input } from '../../../shared/operation/input';
import { filesOf } from '../../../shared/operation/itemFiles';
import { isBlank } from '../../../shared/values/text';
import type { BooksOperation, ListOperation } from '../../operation';
import { ageInvoices } from '../invoice/age.operation';
import { matchInvoices } from '../invoice/match.operation';
import { codeStatement } from '../statement/code.operation';
import { readStatementFile } from '../statement/read.operation';
import { reconcileStatement } from '../statement/reconcile.operation';
import { Memory } from './Memory';
import { pageOf } from './questions';
import { Steps } from './Steps';
import { uploadFields, uploadNamesOf, uploadsOf } from './uploads';
import { countsOf, needsPerson, refusalOnForm } from './words';
import { ageing, NO_ANSWERS, workMonth, type Settings } from './work';

/** The fields and options of its steps that Review offers as options of its own. */
const PASSED_ON: Record<keyof Settings, [BooksOperation, string[]]> = {
	read: [readStatementFile, ['dateOrder', 'ignoreColumns', 'moneyOut']],
	match: [
		matchInvoices,
		[
			...['invoiceNumberField', 'invoiceAmountField', 'customerField', 'ignoreColumns'],
			...['onAccount', 'tolerance', 'settlementDiscount', 'discountDays', 'listShowsMatches'],
		],
	],
	age: [ageInvoices, ['termsDays', 'dateOrder']],
	code: [codeStatement, ['starterRules', 'ignoreColumns']],
	reconcile: [reconcileStatement, ['dateOrder', 'daysApart', 'ignoreColumns']],
};

function offeredOptions(): INodeProperties[] {
	const all = Object.values(PASSED_ON).flatMap(([operation, names]) =>
		[...(operation.fields ?? []), ...(operation.options ?? [])].filter(({ name }) =>
			names.includes(name),
		),
	);
	const once = new Map(
		all.map((option) => [option.name, { ...option, displayOptions: undefined }]),
	);
	return [...once.values()].map((one) =>
		one.name === 'starterRules' ? { ...one, default: true } : one,
	);
}

function settingsOf(input: Input): Settings {
	const given = ([, names]: [BooksOperation, string[]]): IDataObject =>
		Object.fromEntries(
			names
				.map((name) => [name, input.given(`options.${name}`)])
				.filter(([, value]) => !isBlank(value)),
		) as IDataObject;
	const steps = Object.entries(PASSED_ON).map(([step, passed]) => [step, given(passed)]);
	return Object.fromEntries(steps) as Settings;
}

export const reviewMonth: ListOperation = {
	value: 'review',
	name: 'Review',
	action: 'Review month',
	description:
		"Read, match, code and reconcile a month's uploads, and make a form page of what needs a person",
	inputs: ['Uploads', 'Remembered'],
	outputs: ['Questions', 'Month'],
	fields: uploadFields,
	options: offeredOptions(),
	aboutRefusal: refusalOnForm,
	async run([items, remembered], input) {
		const steps = new Steps(input.context);
		const [names, settings] = [uploadNamesOf(input), settingsOf(input)];
		const memory = new Memory(remembered.map(({ json }) => json));
		const uploads = uploadsOf(items, names, steps);
		const given = { uploads, memory, settings };
		const month = await workMonth(given, NO_ANSWERS, steps);
		// What would stop the pack must be said before anybody answers questions.
		await ageing(month, given, {}, steps);
		for (const note of steps.notes) input.warn(note);

		const [counts, { formFields, asked }] = [countsOf(month), pageOf(month, uploads, steps.notes)];
		const { from, to } = month;
		const page = {
			title: needsPerson(counts.open),
			formFields,
			...counts,
			from,
			to,
			warnings: steps.notes,
		};
		// Close works the month again with the answers, from the very same files and rows.
		const handedOn = items.map((item, at) => ({
			json: at === 0 ? { month: { names, settings, asked, remembered: memory.all } } : {},
			binary: filesOf(item),
			pairedItem: { item: at },
		}));
		return [[{ json: page, pairedItem: { item: 0 } }], handedOn];
	},
};
