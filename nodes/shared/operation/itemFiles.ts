import type { IBinaryData, IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { isRecord } from '../values/records';

/* With the workflow setting binaryMode 'combined', n8n keeps an item's files in `json._files`. */

export function filesOf({ json, binary }: INodeExecutionData): Record<string, IBinaryData> {
	if (!isRecord(json._files)) return binary ?? {};
	const files = Object.entries(json._files).filter(
		([, file]) => isRecord(file) && 'mimeType' in file && ('data' in file || 'id' in file),
	);
	return { ...(Object.fromEntries(files) as Record<string, IBinaryData>), ...binary };
}

/** The name under which `filesOf` has a file. In a combined workflow people write its path. */
export function fileKey(given: string): string {
	return given.replace(/^_files\./, '');
}

export function withoutFiles(json: IDataObject): IDataObject {
	if (!('_files' in json)) return json;
	return Object.fromEntries(Object.entries(json).filter(([key]) => key !== '_files'));
}

/** Works for any input, and wherever the workflow keeps its files. */
export async function bytesOf({ helpers }: IExecuteFunctions, file: IBinaryData): Promise<Buffer> {
	if (!file.id) return Buffer.from(file.data, 'base64');
	return await helpers.binaryToBuffer(await helpers.getBinaryStream(file.id));
}
