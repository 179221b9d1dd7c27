import type { IDataObject } from 'n8n-workflow';

import type { Day } from '../../values/day';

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
	isProvisional: boolean;
	/** As the file has it. */
	raw: IDataObject;
	warning?: string;
}

export interface Reading {
	entries: ReadEntry[];
	warnings: string[];
}
