import type { IBinaryKeyData, IDataObject, INodeProperties } from 'n8n-workflow';

import type { Bank } from '../bank/Bank';
import type { Instruction } from '../money/instruction';
import type { ItemInput } from './input';

/** One output item, in both of its forms. */
export interface Result {
	/** Flat and camelCase. */
	simple: IDataObject;
	/** The bank's record, for when 'Simplify' is off. */
	raw: IDataObject;
	/** What we know and the bank's record does not say. It joins either form. */
	ours?: IDataObject;
	binary?: IBinaryKeyData;
}

export type Task = () => Promise<Result | Result[]>;

export interface Described {
	/** Saved in users' workflows. */
	value: string;
	name: string;
	action: string;
	description: string;
	fields?: INodeProperties[];
	options?: INodeProperties[];
}

/** An operation that moves nothing. Its items run side by side. */
export interface ReadOperation extends Described {
	read(input: ItemInput, bank: Bank): Promise<Result | Result[]>;
}

/** An operation under the money rules: every item is planned before the first is sent. */
export interface MoneyOperation extends Described {
	/** Checks the item and says what to send, without calling the bank. */
	plan(input: ItemInput, bank: Bank): Instruction | Task | Promise<Instruction | Task>;
	/** A person approves each payment at the bank, so an AI agent needs no permission. */
	approvedByPerson?: boolean;
}

export type Operation = ReadOperation | MoneyOperation;

export interface Resource {
	value: string;
	name: string;
	/** The first is the default. */
	operations: Operation[];
}
