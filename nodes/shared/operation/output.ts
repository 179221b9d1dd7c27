import type { IDataObject } from 'n8n-workflow';

import type { Result } from './types';

export function shaped({ simple, raw, added }: Result, simplify: boolean): IDataObject {
	const record = simplify ? simple : raw;
	return added ? { ...added, ...record, ...added } : record;
}
