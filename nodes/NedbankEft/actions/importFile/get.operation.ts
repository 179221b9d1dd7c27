import { notice, optionalText } from '../../../shared/descriptions/fields';
import { summaryOf } from '../../../shared/money/items';
import { environmentOfFiles } from '../../../shared/money/live';
import { TRANSFER } from '../../../shared/money/payment';
import { requiredRegister, type Hold, type Register } from '../../../shared/money/records';
import { named } from '../../../shared/money/warnings';
import { isTool } from '../../../shared/operation/errors';
import type { ReadOperation } from '../../../shared/operation/types';
import { sum } from '../../../shared/values/amount';
import { localTime } from '../../../shared/values/day';
import { badValue } from '../../../shared/values/refusal';
import { parseLine } from '../../../shared/values/text';
import { amountText } from '../../../shared/values/writtenAmount';

/** What a file's hold keeps of it. A stored format. */
type About = { fileName: string; environment: string; headings: string; references: string[] };

const MOST_CHOICES = 10;

function madeAt(at: number): string {
	return localTime(at).slice(0, 16).replace('T', ' at ');
}

async function fileNamed(
	register: Register,
	asked: string | undefined,
): Promise<Hold & { id: string }> {
	const files = (await register.holds.committed()).filter(
		({ about }) => about?.fileName && about.environment === environmentOfFiles(register.app),
	);
	const isAsked = (name: unknown): boolean => String(name).toUpperCase() === asked?.toUpperCase();
	const found = files.filter(({ id, about }) => !asked || isAsked(id) || isAsked(about?.fileName));
	if (asked && found.length > 1) {
		const choices = found.slice(0, MOST_CHOICES).map(({ id, at = 0 }) => `${id} of ${madeAt(at)}`);
		throw badValue(
			`${found.length} import files are called "${asked}"`,
			`Give the ID of the one that you mean: ${choices.join(', or ')}.`,
		);
	}
	if (found.length > 0) return found[0];
	throw badValue(
		asked ? `The register has no import file "${asked}"` : 'The register has no import file',
		"Register → Get names the file of a payment. Of a file made by release 0.2.0 it kept no lines and no branch codes: make that one again from your list, with 'Include Rows Filed Before'.",
	);
}

export const getImportFile: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get lost import file again',
	description:
		'Get an earlier import file again, line for line as it was. It needs the payment register.',
	fields: [
		notice(
			'againNotice',
			'Use this only if the file was lost or not imported. Importing it twice pays twice.',
		),
		optionalText({
			label: 'File ID',
			name: 'fileId',
			example: 'F20270301-5A1C9E02',
			description:
				"The fileId that Import File → Create gave, or the file's name. The newest file if it is empty.",
		}),
	],
	async read(input, { app }) {
		if (isTool(input.context.getNode()))
			throw badValue('An AI agent may not get an import file again', 'A person must do that.');
		const register = requiredRegister(input.context, app);
		const { id, at = 0, about } = await fileNamed(register, input.optional('fileId', parseLine));
		const { fileName, headings = '', references } = about as About;
		const environment = environmentOfFiles(app);
		const payments = await register.findAll(
			references.map((reference) => ({ environment, operation: TRANSFER, reference })),
		);
		const moved = payments.filter(({ stage, file }) => stage !== 'filed' || file?.id !== id);
		if (moved.length > 0) {
			throw badValue(
				`The file ${id} was not given again, as it is out of date for ${named(moved.map(({ reference }) => reference))}`,
				`"${moved[0].reference}": ${summaryOf(moved[0])} Importing the file now could pay twice. Resolve its other payments as not booked if they never left, and make a new file.`,
			);
		}
		const total = sum(payments.map(({ amount }) => amount ?? 0));
		const record = {
			fileId: id,
			fileName,
			count: payments.length,
			total,
			currency: 'ZAR',
			references,
			outcome: 'filed',
			repeat: true,
			paid: false,
			summary: `This is the file made on ${madeAt(at)}, for ${amountText(total)} in all. Import it only if it was never imported.`,
		};
		const bytes = Buffer.from(headings + payments.map(({ file }) => file?.line).join(''));
		const data = await input.attach({ bytes, type: 'text/csv' }, fileName);
		return { simple: record, raw: record, binary: { data } };
	},
};
