import type { IDataObject } from 'n8n-workflow';

import type { Day } from '../../values/day';
import type { DateOrder } from './cells';

/** One transaction, as statement files hold it. Money out is negative. */
export interface Entry {
	date: Day;
	amount: number;
	currency: string;
	description: string | null;
	reference: string | null;
	/** After this transaction. */
	balance: number | null;
	/** South African time. Null where only the day is known. */
	bookedAt: string | null;
	accountId: string | null;
	/** Its FITID, where an earlier reading or export has given it one. */
	id?: string;
	/** The account in the books that it is coded to, and the tax type that goes with it. */
	account?: string | null;
	taxType?: string | null;
}

export type IdentifiedEntry = Entry & { id: string };

export interface ReadEntry extends Entry {
	/** What its FITID is made from, where that is less than we now read. */
	identity?: Pick<Entry, 'description' | 'reference' | 'accountId'>;
	isProvisional: boolean;
	/** As the file has it. */
	raw: IDataObject;
	warning?: string;
}

/** What the user said about a file. */
export interface ReadSettings {
	order?: DateOrder;
	/** The text of 'Ignore Columns'. */
	ignored?: string;
	moneyOut?: 'negative' | 'positive';
	/** For a file that names no account. */
	accountId?: string;
	/** Off for version 1 of the node, which only warns of a column that might matter. */
	isStrict?: boolean;
}

export interface Reading {
	entries: ReadEntry[];
	warnings: string[];
}
