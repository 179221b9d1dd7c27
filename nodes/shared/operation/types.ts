import type { IBinaryKeyData, IDataObject, INodeProperties } from 'n8n-workflow';

import type { Bank } from '../transport/Bank';
import type { ItemInput } from './input';

/** One output item, in both of its forms. */
export interface Result {
	/** Flat and camelCase. */
	simple: IDataObject;
	/** The bank's record, for when 'Simplify' is off. */
	raw: IDataObject;
	/** What we know and the bank's record does not say. It joins either form. */
	added?: IDataObject;
	binary?: IBinaryKeyData;
	/** It speaks of the other results, so 'Output Fields' leaves it whole. */
	isNotice?: boolean;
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
	/** The keys that its simplified items are known to have, which 'Output Fields' offers. */
	outputKeys?: string[];
}

/** An operation that moves nothing. Its items run side by side. */
export interface ReadOperation extends Described {
	read(input: ItemInput, bank: Bank): Promise<Result | Result[]>;
}
