import { optionalText } from '../../../shared/descriptions/fields';
import type { ItemInput } from '../../../shared/operation/input';
import type { Result } from '../../../shared/operation/types';
import { kindNamed } from '../../../shared/payments/kinds';
import type { Bank } from '../../../shared/transport/Bank';
import { parseId, parseLine } from '../../../shared/values/text';

export const FILE = kindNamed('file');

export const outputOption = optionalText({
	label: 'Put Output File in Field',
	name: 'binaryPropertyName',
	example: 'data',
	description: 'The name of the output field for the file',
});

export async function download(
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
