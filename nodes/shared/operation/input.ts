import type { IBinaryData, IDataObject, IExecuteFunctions, INodeProperties } from 'n8n-workflow';

import { LIMITS, megabytes } from '../values/limits';
import { isRecord } from '../values/records';
import { asUsers, badValue, labelled } from '../values/refusal';
import { isBlank, parseLine, parseSwitch, quoted, wholeNumber, type Parser } from '../values/text';
import { bytesOf, fileKey, filesOf } from './itemFiles';

/** Where an `Input` gets its values: one item of an action node, or a trigger. */
export interface Source {
	parameter(name: string): unknown;
	warn(warning: string): void;
}

export interface BinaryFile {
	bytes: Buffer;
	type: string;
}

/** Reads fields by name (`amount`, `options.currency`), and names them in what it refuses. */
export class Input {
	private evaluatedOptions?: IDataObject;

	constructor(
		private readonly source: Source,
		private readonly fields: Map<string, INodeProperties>,
	) {}

	private get options(): IDataObject {
		return (this.evaluatedOptions ??= (this.parameter('options') ?? {}) as IDataObject);
	}

	private parameter(name: string): unknown {
		return asUsers(() => this.source.parameter(name));
	}

	/** The value as it came, with a picker's wrapping taken off. */
	given(name: string): unknown {
		const option = name.split('.')[1];
		const value = option ? this.options[option] : this.parameter(name);
		return isRecord(value) && 'mode' in value ? value.value : value;
	}

	get<T>(name: string, parse: Parser<T>): T {
		const label = this.fields.get(name)?.displayName ?? name;
		const value = this.given(name);
		return labelled(label, () =>
			parse(value, (warning) => this.source.warn(`'${label}' ${warning}`)),
		);
	}

	optional<T>(name: string, parse: Parser<T>): T | undefined {
		return isBlank(this.given(name)) ? undefined : this.get(name, parse);
	}

	isOn(name: string): boolean {
		return this.optional(name, parseSwitch) ?? false;
	}

	/** A safety option. Once added, it must be on or off: an expression that gives nothing is refused. */
	isSafetyOn(name: string): boolean {
		return name.split('.')[1] in this.options && this.get(name, parseSwitch);
	}

	/** One of a dropdown's values, which an expression could otherwise set to anything. */
	choice(name: string): string {
		const values = (this.fields.get(name)?.options ?? []).map((option) =>
			'value' in option ? String(option.value) : '',
		);
		return this.get(name, (value) => {
			const text = parseLine(value);
			if (values.includes(text)) return text;
			throw badValue(`cannot be ${quoted(text)}`, `Use one of: ${values.join(', ')}.`);
		});
	}

	optionalChoice(name: string): string | undefined {
		return isBlank(this.given(name)) ? undefined : this.choice(name);
	}

	/** How many results 'Return All' and 'Limit' ask for. */
	get limit(): number {
		return this.isOn('returnAll') ? Infinity : this.get('limit', wholeNumber(1, 1e9));
	}

	warn(warning: string): void {
		this.source.warn(warning);
	}
}

/** The input of one item of an action node, which can also bring and take files. */
export class ItemInput extends Input {
	constructor(
		readonly context: IExecuteFunctions,
		private readonly index: number,
		fields: Map<string, INodeProperties>,
		warn: (warning: string) => void,
	) {
		super({ parameter: (name) => context.getNodeParameter(name, index, null), warn }, fields);
	}

	/** The version that the node was saved with. Older ones keep their behaviour. */
	get version(): number {
		return this.context.getNode().typeVersion;
	}

	async file(name: string): Promise<BinaryFile> {
		const { context, index } = this;
		const file = this.get(name, (value): IBinaryData => {
			const text = parseLine(value);
			const binary = filesOf(context.getInputData()[index])[fileKey(text)];
			if (binary) return binary;
			throw badValue(
				`names ${quoted(text)}, but the item has no such file`,
				'Check the node before this one.',
			);
		});
		const bytes = await bytesOf(context, file);
		return this.get(name, () => {
			if (bytes.length > 0 && bytes.length <= LIMITS.fileBytes)
				return { bytes, type: file.mimeType };
			throw badValue(
				`holds a file that is empty or larger than ${megabytes(LIMITS.fileBytes)}`,
				'Check the file, or split it into smaller ones.',
			);
		});
	}

	async attach({ bytes, type }: BinaryFile, fileName: string): Promise<IBinaryData> {
		return await this.context.helpers.prepareBinaryData(bytes, fileName, type);
	}
}

/** Indexes a node's fields by the names that `Input` takes. */
export function fieldIndex(fields: INodeProperties[]): Map<string, INodeProperties> {
	return new Map(
		fields.flatMap((field): Array<[string, INodeProperties]> =>
			field.type === 'collection'
				? (field.options as INodeProperties[]).map((one) => [`${field.name}.${one.name}`, one])
				: [[field.name, field]],
		),
	);
}
