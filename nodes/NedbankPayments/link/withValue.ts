import type { IDataObject } from 'n8n-workflow';

import { setAt } from '../../shared/values/records';

/** A copy of a request with one value changed, and its keys in the same order. */
export function withValue(body: IDataObject, path: string, value: unknown): IDataObject {
	const copy = JSON.parse(JSON.stringify(body)) as IDataObject;
	setAt(copy, path, value);
	return copy;
}
