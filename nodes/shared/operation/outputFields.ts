import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { optionalText, shownWhen } from '../descriptions/fields';
import { badValue, type Refusal } from '../values/refusal';
import { parseLine, quoted } from '../values/text';
import type { Input } from './input';
import type { Described } from './types';

const [LABEL, NAME] = ['Output Fields', 'outputFields'];

/** A list from version 1.1 on. Saved nodes keep their text. */
export function outputFieldsOptions({ outputKeys }: Described): INodeProperties[] {
	const typed = optionalText({
		label: LABEL,
		name: NAME,
		example: 'date, amount',
		description: 'Keep only these fields in the output. Separate them with commas.',
	});
	if (!outputKeys?.length) return [typed];
	const listed: INodeProperties = {
		displayName: LABEL,
		name: NAME,
		type: 'multiOptions',
		options: outputKeys.map((key) => ({ name: key, value: key })),
		default: [],
		description:
			"Keep only these fields in the output. With 'Simplify' off, give the bank's own names in an expression, with commas between them.",
	};
	return [
		...shownWhen({ '@version': [1] }, typed),
		...shownWhen({ '@version': [{ _cnd: { gt: 1 } }] }, listed),
	];
}

/** The names that were picked or typed. None means all. */
export function wantedFields(input: Input): string[] {
	const names = input.optional(`options.${NAME}`, (value) =>
		[value].flat().flatMap((one) => parseLine(one).split(/\s*[,;]\s*/)),
	);
	return names?.filter(Boolean) ?? [];
}

/** "Account Number" is `accountNumber`. */
function loosely(name: string): string {
	return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** The keys that an operation's items have, or can have. */
export class OutputKeys {
	private readonly exact: Set<string>;
	private readonly loose: Map<string, string>;

	constructor(keys: Iterable<string>) {
		this.exact = new Set(keys);
		this.loose = new Map([...this.exact].map((key) => [loosely(key), key]));
	}

	private keyFor(name: string): string | undefined {
		return this.exact.has(name) ? name : this.loose.get(loosely(name));
	}

	refusalOf(names: string[]): Refusal | undefined {
		const unknown = names.filter((name) => this.keyFor(name) === undefined);
		if (unknown.length === 0) return undefined;
		return badValue(
			`'${LABEL}' names ${unknown.map(quoted).join(', ')}, which the output does not have`,
			`Choose from: ${[...this.exact].join(', ')}.`,
		);
	}

	only(json: IDataObject, names: string[]): IDataObject {
		if (names.length === 0) return json;
		const keys = names.map((name) => this.keyFor(name) ?? name);
		return Object.fromEntries(keys.map((key) => [key, json[key] ?? null]));
	}
}
