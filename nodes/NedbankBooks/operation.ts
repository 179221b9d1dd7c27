import type {
	ExpressionString,
	IDataObject,
	INodeExecutionData,
	INodeProperties,
} from 'n8n-workflow';

import type { Resource } from '../shared/actionNode';
import { simplifyField } from '../shared/descriptions/commonFields';
import { count, optionsField, text } from '../shared/descriptions/fields';
import type { ItemInput } from '../shared/operation/input';
import type { Described, Result } from '../shared/operation/types';
import { LIMITS } from '../shared/values/limits';
import type { Refusal } from '../shared/values/refusal';

interface Connected extends Described {
	/** The names of its inputs and outputs, where there are several. */
	inputs?: string[];
	outputs?: string[];
	/** A last input that is there only while the switch named `toggle` is on. */
	extraInput?: { name: string; toggle: string };
}

/** `item` is the input item that it came from, where all of them were read as one list. */
export type Read = Result & { item?: number };

/** Turns the file of each input item into items. */
export interface FileOperation extends Connected {
	read(bytes: Buffer, input: ItemInput): Result[] | Promise<Result[]>;
}

/** The same, for a list that can also come as several files, or as items. */
export interface SourceOperation extends Connected {
	/** Finds the files of the item itself. */
	readItem(index: number, input: ItemInput): Promise<Read[]>;
	/** From version 1.1, for an input that has fields and no file. */
	readItems(items: INodeExecutionData[], input: ItemInput): Promise<Read[]>;
}

/** Works on all items at once. Its fields are read once, for the first item. */
export interface ListOperation extends Connected {
	/** Takes the items of each input, and gives those of each output with their `pairedItem`. */
	run(
		items: INodeExecutionData[][],
		input: ItemInput,
	): INodeExecutionData[][] | Promise<INodeExecutionData[][]>;
	/** What its error item has under `details`, beside the usual. */
	aboutRefusal?(refusal: Refusal): IDataObject;
}

export type BooksOperation = FileOperation | SourceOperation | ListOperation;
export type BooksResource = Resource<BooksOperation>;

export const FILES_AT_A_TIME = 1;

const fileField = text({
	label: 'Input Binary Field',
	name: 'binaryPropertyName',
	example: 'data',
	default: 'data',
	description:
		'The field of the input item that holds the file. Leave it as it is if the item has only one file.',
});

const concurrencyOption = count({
	label: 'Items at a Time',
	name: 'concurrency',
	min: 1,
	default: FILES_AT_A_TIME,
	max: LIMITS.concurrency,
	description:
		'How many input items to work on side by side. The output keeps the order of the input.',
});

export function fieldsOf(operation: BooksOperation): INodeProperties[] {
	const { fields = [], options = [] } = operation;
	if ('run' in operation) return options.length > 0 ? [...fields, optionsField(options)] : fields;
	return [fileField, ...fields, simplifyField, optionsField([...options, concurrencyOption])];
}

function connections(names: string[]): string {
	return JSON.stringify(names.map((displayName) => ({ type: 'main', displayName })));
}

/** An expression that gives the node the inputs or outputs of the chosen operation. */
export function connectionsOf(
	resources: BooksResource[],
	side: 'inputs' | 'outputs',
): ExpressionString {
	const cases = resources.flatMap((resource) =>
		resource.operations.map((operation) => {
			const names = operation[side];
			if (!names) return '';
			const extra = side === 'inputs' ? operation.extraInput : undefined;
			const isChosen = `$parameter.resource === "${resource.value}" && $parameter.operation === "${operation.value}"`;
			const withExtra = extra
				? `${isChosen} && $parameter.${extra.toggle} ? ${connections([...names, extra.name])} : `
				: '';
			// One input alone needs no name.
			return names.length < 2 && !('run' in operation)
				? withExtra
				: `${withExtra}${isChosen} ? ${connections(names)} : `;
		}),
	);
	return `={{ ${cases.join('')}["main"] }}`;
}
