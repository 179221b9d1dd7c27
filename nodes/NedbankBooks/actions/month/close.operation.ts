import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { optionalText } from '../../../shared/descriptions/fields';
import type { Input } from '../../../shared/operation/input';
import { companyOf, companyOption } from '../../../shared/report/item';
import { isRecord } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { parseLine } from '../../../shared/values/text';
import type { ListOperation } from '../../operation';
import { exportStatement } from '../statement/export.operation';
import { allocationRow, lineRow, Memory, reconciliationRow } from './Memory';
import { packOf, type PackSettings } from './pack';
import { answersIn, type Asked } from './questions';
import { Steps } from './Steps';
import { uploadsOf, type UploadNames } from './uploads';
import { countsOf, formText, needsPerson, refusalOnForm, summaryOf, verdictOf } from './words';
import { workMonth, type Month, type Settings } from './work';

interface HandedOn {
	names: UploadNames;
	settings: Settings;
	asked: Asked;
	remembered: IDataObject[];
}

const exportFields = exportStatement.fields ?? [];

function handedOnIn([first]: INodeExecutionData[]): HandedOn {
	const month = first?.json.month;
	if (isRecord(month) && isRecord(month.asked)) return month as unknown as HandedOn;
	throw badValue(
		'The second input is not the month that was reviewed',
		"Connect the output 'Month' of Month End → Review straight to it.",
	);
}

function packSettingsOf(input: Input): PackSettings {
	return {
		company: companyOf(input),
		receiptsAccount: input.optional('options.receiptsAccount', parseLine) ?? null,
		paymentDetails: input.optional('options.paymentDetails', String) ?? '',
		export: Object.fromEntries(
			exportFields.map(({ name }) => [name, input.given(name)]),
		) as IDataObject,
	};
}

function rowsOf({ outcomes, newAllocations, reconciliations }: Month): IDataObject[] {
	return [
		...outcomes.map(({ line, isCorrected = false }) => lineRow(line, isCorrected)),
		...newAllocations.map(allocationRow),
		...reconciliations.map(reconciliationRow),
	];
}

function messageOf(month: Month, fileName: string, notes: string[]): string {
	const { open } = countsOf(month);
	return [
		`${fileName} is in your downloads.`,
		summaryOf(month),
		open > 0 ? 'To answer the open ones, upload the same files again.' : '',
		...month.reconciliations.map(verdictOf),
		...notes,
	]
		.filter(Boolean)
		.map(formText)
		.join('\n\n');
}

export const closeMonth: ListOperation = {
	value: 'close',
	name: 'Close',
	action: 'Close month',
	description: "Apply a person's answers, and make the month's pack and the rows to remember",
	inputs: ['Answers', 'Month'],
	outputs: ['New Rows', 'Changed Rows', 'Pack'],
	fields: exportFields,
	options: [
		{ ...companyOption, description: "For the report and the customers' statements" },
		optionalText({
			label: 'Payment Details',
			name: 'paymentDetails',
			example: 'Nedbank 198765, account 1009427726',
			description: "Where to pay, for the customers' statements",
		}),
		optionalText({
			label: 'Receipts Account Code',
			name: 'receiptsAccount',
			example: '610',
			description:
				"The code of customers' receipts in the import file. By default they have none, so that your accounting program can set them against its invoices.",
		}),
	],
	aboutRefusal: refusalOnForm,
	async run([answered, items], input) {
		const { names, settings, asked, remembered } = handedOnIn(items);
		// A form page that nobody sent in passes its input on when its time is up.
		if (answered.some(({ json }) => 'formFields' in json)) {
			input.warn('The questions were not sent in, so the month was not closed.');
			return [[], [], []];
		}
		const [steps, memory] = [new Steps(input.context), new Memory(remembered)];
		const answers = answersIn(answered[0]?.json ?? {}, asked, (text) => steps.note(text));
		const given = { uploads: uploadsOf(items, names, steps), memory, settings };
		const month = await workMonth(given, answers, steps);
		const { bytes, fileName, files } = await packOf(month, given, packSettingsOf(input), steps);
		for (const note of steps.notes) input.warn(note);

		const [counts, { from, to }] = [countsOf(month), month];
		const json = {
			title:
				counts.open > 0
					? `The pack is ready, and ${needsPerson(counts.open)}`
					: 'The pack is ready',
			message: messageOf(month, fileName, steps.notes),
			...counts,
			from,
			to,
			files,
			warnings: steps.notes,
		};
		const binary = { pack: await input.attach({ bytes, type: 'application/zip' }, fileName) };
		const pairedItem = { item: 0, input: 1 };
		return [
			...memory.sorted(rowsOf(month)).map((rows) => rows.map((row) => ({ json: row, pairedItem }))),
			[{ json, binary, pairedItem }],
		];
	},
};
