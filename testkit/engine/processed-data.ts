import { createHash } from 'node:crypto';
import { setImmediate as databaseRoundTrip } from 'node:timers/promises';
import {
	type DeduplicationItemTypes as Item,
	type DeduplicationMode,
	type DeduplicationScope,
	type ICheckProcessedContextData,
	type IDataDeduplicator,
	type IDeduplicationOutput,
	tryToParseDateTime,
} from 'n8n-workflow';
import { currentEngine } from './state';

/** `data` holds the hashes seen or, in the two "latest" modes, the one highest value. */
interface Row {
	mode: DeduplicationMode;
	data: Item[];
}

/** n8n's processed_data table: one row per workflow and scope. */
export type ProcessedRows = Map<string, Row>;

function table(): ProcessedRows {
	const engine = currentEngine.getStore();
	if (!engine) throw new Error('The deduplication store was used outside an engine call');
	return engine.processed;
}

function keyOf(scope: DeduplicationScope, { workflow, node }: ICheckProcessedContextData): string {
	return `${workflow.id}/${scope === 'node' ? node?.id : ''}`;
}

// n8n reads the row and writes it back with no lock, so overlapping calls lose each other's
// entries. The pauses keep that race, because code that guards money must survive it.
async function read(key: string): Promise<Row | undefined> {
	await databaseRoundTrip();
	const row = table().get(key);
	return row && { mode: row.mode, data: [...row.data] };
}

async function write(key: string, row: Row, statement: 'insert' | 'update'): Promise<void> {
	await databaseRoundTrip();
	const exists = table().has(key);
	if (statement === 'insert' && exists) {
		throw new Error(
			'SQLITE_CONSTRAINT: UNIQUE constraint failed: processed_data.workflowId, processed_data.context',
		);
	}
	if (statement === 'insert' || exists) table().set(key, row);
}

function hash(item: Item): string {
	return createHash('md5').update(String(item)).digest('base64');
}

function rank(item: Item, mode: DeduplicationMode): number {
	const value = mode === 'latestDate' ? tryToParseDateTime(item).toMillis() : Number(item);
	if (Number.isNaN(value)) throw new Error(`"${item}" is not a valid value in mode "${mode}"`);
	return value;
}

function split(items: Item[], isNew: (item: Item) => boolean): IDeduplicationOutput {
	const result: IDeduplicationOutput = { new: [], processed: [] };
	for (const item of items) result[isNew(item) ? 'new' : 'processed'].push(item);
	return result;
}

export const deduplicator: IDataDeduplicator = {
	async checkProcessedAndRecord(items, scope, context, { mode, maxEntries }) {
		const key = keyOf(scope, context);
		const row = await read(key);
		if (row && row.mode !== mode) {
			throw new Error('Deduplication data was originally saved with an incompatible setting');
		}
		const before = row?.data ?? [];
		let result: IDeduplicationOutput;
		let data: Item[];
		if (mode === 'entries') {
			// As in n8n, a value given twice in one call is new both times.
			const seen = new Set(before);
			result = split(items, (item) => !seen.has(hash(item)));
			data = before.concat(result.new.map(hash)).slice(maxEntries ? -maxEntries : 0);
		} else {
			const sorted = [...items].sort((a, b) => rank(a, mode) - rank(b, mode));
			const isHigher = (item: Item): boolean => rank(item, mode) > rank(before[0], mode);
			result = row ? split(sorted, isHigher) : { new: items, processed: [] };
			data = (result.new.length > 0 ? sorted : before).slice(-1);
		}
		await write(key, { mode, data }, row ? 'update' : 'insert');
		return result;
	},

	async removeProcessed(items, scope, context, { mode }) {
		if (mode !== 'entries') {
			throw new Error('Removing processed data is not possible in mode "latest"');
		}
		const key = keyOf(scope, context);
		const row = await read(key);
		if (row?.mode !== 'entries') return;
		for (const item of items) {
			const index = row.data.indexOf(hash(item));
			if (index >= 0) row.data.splice(index, 1);
		}
		await write(key, row, 'update');
	},

	async clearAllProcessedItems(scope, context) {
		await databaseRoundTrip();
		table().delete(keyOf(scope, context));
	},

	async getProcessedDataCount(scope, context, { mode }) {
		const row = await read(keyOf(scope, context));
		return mode === 'entries' && row?.mode === 'entries' ? row.data.length : 0;
	},
};
