import type { IBinaryData, IExecuteFunctions } from 'n8n-workflow';

import { checkFileSize } from '../shared/files/limits';
import type { Input } from '../shared/operation/input';
import { bytesOf, fileKey, filesOf } from '../shared/operation/itemFiles';
import { badValue } from '../shared/values/refusal';
import { parseLine, quoted } from '../shared/values/text';

export const USUAL_FIELD = 'data';

/** A form or a mail names its files as it likes, so an item's only file is found by any name. */
export async function fileOf(
	context: IExecuteFunctions,
	input: Input,
	index: number,
): Promise<Buffer> {
	const files = filesOf(context.getInputData()[index]);
	const names = Object.keys(files);
	const field = input.get('binaryPropertyName', (value) => {
		const wanted = fileKey(parseLine(value));
		if (names.includes(wanted)) return wanted;
		if (wanted === USUAL_FIELD && names.length === 1) return names[0];
		throw badValue(
			`names ${quoted(wanted)}, but the item has no such file`,
			names.length > 0
				? `Enter one of: ${names.join(', ')}.`
				: 'Put a node that gives a file before this one, such as a form with a file field.',
		);
	});
	return await checkedBytes(context, files[field]);
}

export async function checkedBytes(context: IExecuteFunctions, file: IBinaryData): Promise<Buffer> {
	checkFileSize(file.bytes ?? 0);
	const bytes = await bytesOf(context, file);
	checkFileSize(bytes.length);
	if (bytes.length === 0)
		throw badValue(
			'The file is empty (0 bytes)',
			'Download or save it again, and upload the new copy.',
		);
	return bytes;
}
