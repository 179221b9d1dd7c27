import type { Bank } from '../../shared/bank/Bank';
import { optionalText } from '../../shared/execution/fields';
import type { ItemInput } from '../../shared/execution/input';
import type { ReadOperation, Result } from '../../shared/execution/operation';
import { consentPath, kindNamed, paymentPath } from '../../shared/payments/kinds';
import { parseId, parseLine } from '../../shared/values/text';
import { consentIdField, notInGuideNotice, paymentIdField } from '../fields';

const FILE = kindNamed('file');

const outputOption = optionalText(
	'Put Output File in Field',
	'binaryPropertyName',
	'data',
	'The name of the output field for the file',
);

async function download(
	input: ItemInput,
	bank: Bank,
	idField: string,
	pathFor: (id: string) => string,
	name: string,
): Promise<Result> {
	const id = input.get(idField, parseId);
	const { bytes, headers } = await bank.send({
		path: pathFor(id),
		auth: 'payments',
		anyReply: true,
	});
	const [type] = String(headers['content-type'] ?? 'application/octet-stream').split(';');
	const fileName = `${name}-${id}.${/json|xml|csv|pdf/.exec(type)?.[0] ?? 'txt'}`;
	const record = { [idField]: id, fileName, bytes: bytes.length };
	const field = input.optional('options.binaryPropertyName', parseLine) ?? 'data';
	return {
		simple: record,
		raw: record,
		binary: { [field]: await input.attach({ bytes, type }, fileName) },
	};
}

export const downloadFile: ReadOperation = {
	value: 'downloadFile',
	name: 'Download File',
	action: 'Download payment file',
	description: 'Get back the payment file that the bank holds for a link',
	fields: [notInGuideNotice, consentIdField],
	options: [outputOption],
	read: async (input, bank) =>
		await download(input, bank, 'consentId', (id) => `${consentPath(FILE, id)}/file`, 'payments'),
};

export const downloadReport: ReadOperation = {
	value: 'downloadReport',
	name: 'Download File Report',
	action: 'Download payment file report',
	description: "Get the bank's report on each payment in a file",
	fields: [notInGuideNotice, paymentIdField],
	options: [outputOption],
	read: async (input, bank) =>
		await download(
			input,
			bank,
			'paymentId',
			(id) => `${paymentPath(FILE, id)}/report-file`,
			'report',
		),
};
