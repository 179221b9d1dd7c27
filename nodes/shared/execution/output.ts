import type { IDataObject } from 'n8n-workflow';

import type { Result } from './operation';

export function shaped({ simple, raw, ours }: Result, simplify: boolean): IDataObject {
	const record = simplify ? simple : raw;
	return ours ? { ...ours, ...record, ...ours } : record;
}

export function onlyFields(json: IDataObject, names: string[] | undefined): IDataObject {
	return names ? Object.fromEntries(names.map((name) => [name, json[name] ?? null])) : json;
}
