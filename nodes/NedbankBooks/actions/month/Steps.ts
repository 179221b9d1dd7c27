import type { IBinaryData, IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { fieldIndex, ItemInput, type BinaryFile } from '../../../shared/operation/input';
import { attempt, Refusal } from '../../../shared/values/refusal';
import { quoted } from '../../../shared/values/text';
import { fieldsOf, type BooksOperation, type ListOperation } from '../../operation';

/** Month End came with this version, so no saved workflow needs its steps as they were before. */
const VERSION = 1.1;

/** A step's files go into the pack, so n8n need not store each of them. */
class StepInput extends ItemInput {
	get version(): number {
		return VERSION;
	}

	async attach({ bytes, type }: BinaryFile, fileName: string): Promise<IBinaryData> {
		return { data: bytes.toString('base64'), mimeType: type, fileName };
	}
}

export function itemsOf(records: IDataObject[]): INodeExecutionData[] {
	return records.map((json) => ({ json }));
}

export function fileItem(file: IBinaryData): INodeExecutionData {
	return { json: {}, binary: { data: file } };
}

/** Names the upload in what `work` refuses: whoever fills in a form sees no nodes. */
export async function about<T>(
	what: string,
	file: IBinaryData,
	work: () => Promise<T>,
): Promise<T> {
	const tried = await attempt(work);
	if (tried.ok) return tried.value;
	const { kind, message, advice } = tried.refusal;
	if (kind === 'bug') throw tried.refusal;
	const name = file.fileName ? ` ${quoted(file.fileName)}` : '';
	throw new Refusal(kind, `The ${what}${name} could not be used. ${message}`, advice);
}

/** Runs this node's other operations as parts of one, and gathers their warnings for the form. */
export class Steps {
	private readonly warnings = new Set<string>();

	constructor(readonly context: IExecuteFunctions) {}

	get notes(): string[] {
		return [...this.warnings];
	}

	/** Month End has no numbered items, and takes each account's closing balance from its statement. */
	note(warning: string): void {
		this.warnings.add(warning.replace(/ [([]item \d+[)\]]| Set 'Closing Balance'.*/g, ''));
	}

	input(operation: BooksOperation, parameters: IDataObject = {}, prefix = ''): ItemInput {
		const fields = fieldsOf(operation);
		// Month End offers some of its steps' fields among its own options.
		const given = { ...(parameters.options as IDataObject), ...parameters };
		const getNodeParameter = (name: string): unknown =>
			given[name] ?? fields.find((field) => field.name === name)?.default ?? null;
		const context = Object.create(this.context, {
			getNodeParameter: { value: getNodeParameter },
		}) as IExecuteFunctions;
		return new StepInput(context, 0, fieldIndex(fields), (warning) => this.note(prefix + warning));
	}

	async run(
		operation: ListOperation,
		inputs: INodeExecutionData[][],
		parameters: IDataObject = {},
	): Promise<INodeExecutionData[][]> {
		return await operation.run(inputs, this.input(operation, parameters));
	}
}
