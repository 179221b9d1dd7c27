import type { IExecuteFunctions } from 'n8n-workflow';

import { checkFileSize } from '../shared/files/limits';
import type { Input } from '../shared/operation/input';
import { badValue } from '../shared/values/refusal';
import { parseLine, quoted } from '../shared/values/text';

const USUAL_FIELD = 'data';

/** A form or a mail names its files as it likes, so an item's only file is found by any name. */
export async function fileOf(
	context: IExecuteFunctions,
	input: Input,
	index: number,
): Promise<Buffer> {
	const files = context.getInputData()[index].binary ?? {};
	const names = Object.keys(files);
	const field = input.get('binaryPropertyName', (value) => {
		const wanted = parseLine(value);
		if (names.includes(wanted)) return wanted;
		if (wanted === USUAL_FIELD && names.length === 1) return names[0];
		throw badValue(
			`names ${quoted(wanted)}, but the item has no such file`,
			names.length > 0
				? `Enter one of: ${names.join(', ')}.`
				: 'Put a node that gives a file before this one, such as a form with a file field.',
		);
	});
	checkFileSize(files[field].bytes ?? 0);
	const bytes = await context.helpers.getBinaryDataBuffer(index, field);
	checkFileSize(bytes.length);
	if (bytes.length === 0) throw badValue('The file is empty', 'Check that it is the right file.');
	return bytes;
}
