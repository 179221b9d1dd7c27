import { sleep, type IAllExecuteFunctions, type IN8nHttpFullResponse } from 'n8n-workflow';

import type { App } from '../../transport/app';
import { attempt, attemptNow } from '../../values/refusal';
import { DataTableApi } from './api';
import {
	blankRow,
	leadingRow,
	newRevision,
	revised,
	rowKey,
	type Cells,
	type Changes,
	type RegisterRow,
	type RowName,
} from './columns';
import { rememberedTable, rememberTable } from './location';
import { editedByHand, keptChanging, noRegister, renamedByHand } from './refusals';
import { registerSettings } from './settings';
import { is, Table, type Condition } from './Table';

/** How long the first of several runs that added the same row waits for the others to withdraw. */
const PAUSES_MS = [20, 50, 100, 200, 400, 800, 1600];
const MOST_TRIES = 10;
const WHOLE_KEY = /^[\w-]{22}$/;

export interface NewRow {
	name: RowName;
	changes: Changes;
}

/** Given the row as it stands, says what to write, or nothing to leave it. It may be asked again. */
export type Decision = (row: RegisterRow | undefined) => Changes | undefined;

function byKey(rows: RegisterRow[]): Map<string, RegisterRow[]> {
	const groups = new Map<string, RegisterRow[]>();
	for (const row of rows) groups.set(row.key, [...(groups.get(row.key) ?? []), row]);
	return groups;
}

/** The rows of one app at the bank. Every write is safe against other runs, in any process. */
export class Register {
	constructor(
		private readonly table: Table,
		readonly app: App,
		/** Where the rows that this run adds come from. */
		readonly origin: Changes,
	) {}

	get begunAs(): string | undefined {
		return this.table.begunAs;
	}

	keyOf(name: RowName): string {
		return rowKey(this.app.clientId, name);
	}

	async find(name: RowName): Promise<RegisterRow | undefined> {
		return (await this.findAll([name]))[0];
	}

	/** Looks by key and by reference, so that no edit of one cell hides a row. */
	async findAll(names: RowName[]): Promise<Array<RegisterRow | undefined>> {
		const keys = names.map((name) => this.keyOf(name));
		const found = byKey(await this.table.having('key', keys));
		const missing = names.filter((_name, at) => !found.has(keys[at]));
		const strays = await this.table.having(
			'uniqueReference',
			missing.map(({ reference }) => reference),
		);
		const edited = byKey(strays.filter((row) => row.isEdited).map(withOwnKey));
		return keys.map((key) => leadingRow(found.get(key) ?? edited.get(key) ?? []));
	}

	/** This app's rows that meet all the conditions, newest first and one for each instruction. */
	async list(conditions: Condition[], limit?: number): Promise<RegisterRow[]> {
		const rows = await this.table.where([...conditions, is('clientId', this.app.clientId)], limit);
		const keys = rows.map(({ key }) => key).filter(Boolean);
		const all = byKey(await this.table.having('key', keys));
		return rows.filter((row) => (leadingRow(all.get(row.key) ?? []) ?? row).id === row.id);
	}

	/**
	 * Adds rows that were not there, and gives those that are this run's. With no unique key, a run
	 * inserts, reads, and goes on only if its row is alone. Of two runs at least one sees the other,
	 * in whichever order their IDs were given out and committed.
	 */
	async add(newRows: NewRow[]): Promise<Array<RegisterRow | undefined>> {
		if (newRows.length === 0) return [];
		const batch = newRevision();
		const drafts = newRows.map(({ name, changes }, at) =>
			revised(blankRow(this.app, name), { ...this.origin, ...changes }, `${batch}.${at}`),
		);
		const added = await attempt(async () => {
			await this.table.insert(drafts);
			const won = await this.contest(drafts);
			if (won.size > 0) await this.table.remember();
			return won;
		});
		if (added.ok) return drafts.map((draft) => added.value.get(draft));
		// The insert may have gone through, and would pass for a payment with no answer.
		await attempt(async () => await this.table.remove(drafts));
		throw added.refusal;
	}

	/** Compare and set. Gives nothing if another run has changed the row since it was read. */
	async change(row: RegisterRow, changes: Changes): Promise<RegisterRow | undefined> {
		if (row.isEdited) throw editedByHand(row.uniqueReference);
		await this.table.remember();
		return await this.table.replace(row, revised(row, changes));
	}

	/** Reads, decides and writes, again if another run came between. Gives the row as it then stands. */
	async write(name: RowName, decide: Decision): Promise<{ row?: RegisterRow; written: boolean }> {
		for (let tries = 0; tries < MOST_TRIES; tries++) {
			const row = await this.find(name);
			const changes = decide(row);
			if (!changes) return { row, written: false };
			const mine = row ? await this.change(row, changes) : (await this.add([{ name, changes }]))[0];
			if (mine) return { row: mine, written: true };
			await sleep(PAUSES_MS[Math.min(tries, 3)]);
		}
		throw keptChanging(name.reference);
	}

	/**
	 * Changes many of this run's own rows. An update gives all its rows the same values, so they are
	 * inserted anew instead. The old ones go afterwards: at no moment is an instruction without a row.
	 */
	async changeAll(changed: Array<{ row: RegisterRow; changes: Changes }>): Promise<void> {
		if (changed.length === 0) return;
		await this.table.insert(changed.map(({ row, changes }) => revised(row, changes)));
		await this.table.remove(changed.map(({ row }) => row));
	}

	/** Takes back rows that this run added and did not use. */
	async withdraw(rows: RegisterRow[]): Promise<void> {
		await this.table.remove(rows);
	}

	async touch(rows: RegisterRow[]): Promise<void> {
		await this.table.touch(rows);
	}

	/** A person's word. It also mends a row edited by hand, and clears away doubles left by a crash. */
	async overrule(
		row: RegisterRow,
		name: RowName,
		changes: Changes,
	): Promise<RegisterRow | undefined> {
		const { key, uniqueReference, operation, environment, clientId } = blankRow(this.app, name);
		// Under a new key, the reference that was really sent would look new.
		if (row.key !== key && WHOLE_KEY.test(row.key)) throw renamedByHand(row.uniqueReference);
		const named = { ...row, key, uniqueReference, operation, environment, clientId };
		const doubles = (await this.table.having('key', [this.keyOf(name)])).filter(
			({ id }) => id !== row.id,
		);
		if (doubles.some((double) => leadingRow([row, double]) === double)) return undefined;
		const written = await this.table.replace(row, revised(row.isEdited ? named : row, changes));
		if (written) await this.table.remove(doubles);
		return written;
	}

	/** The lowest ID waits and the others withdraw at once, so that one of them gets through. */
	private async contest(drafts: Cells[]): Promise<Map<Cells, RegisterRow>> {
		const won = new Map<Cells, RegisterRow>();
		let open = drafts;
		for (let round = 0; open.length > 0; round++) {
			const keys = open.map(({ key }) => String(key));
			const found = byKey(await this.table.having('key', keys));
			const lost: Cells[] = [];
			const waiting: Cells[] = [];
			for (const draft of open) {
				const rows = found.get(String(draft.key)) ?? [];
				const mine = rows.find(({ revision }) => revision === draft.revision);
				const isFirst =
					mine && rows.every(({ id, stage }) => id >= mine.id && stage === mine.stage);
				if (mine && rows.length === 1) won.set(draft, mine);
				else (isFirst && round < PAUSES_MS.length ? waiting : lost).push(draft);
			}
			await this.table.remove(lost);
			open = waiting;
			if (open.length > 0) await sleep(PAUSES_MS[round]);
		}
		return won;
	}
}

export function nameOf({ environment, operation, uniqueReference }: RegisterRow): RowName {
	return {
		environment: environment === 'test' ? 'test' : 'live',
		operation,
		reference: uniqueReference,
	};
}

function withOwnKey(row: RegisterRow): RegisterRow {
	return { ...row, key: rowKey(String(row.clientId), nameOf(row)) };
}

/** Undefined where the credential has no register. It calls nothing until it is used. */
export function registerOf(context: IAllExecuteFunctions, app: App): Register | undefined {
	const settings = registerSettings(app);
	if (!settings) return undefined;
	const api = new DataTableApi(
		settings,
		async (options) => (await context.helpers.httpRequest(options)) as IN8nHttpFullResponse,
	);
	const table = new Table(api, {
		tableId: rememberedTable(app, settings.tableName),
		keep: async (id) => await rememberTable(context, app, api, id),
	});
	const { id, name } = context.getWorkflow();
	// A trigger has no execution yet.
	const execution = attemptNow(() => context.getExecutionId());
	const executionId = (execution.ok && execution.value) || null;
	return new Register(table, app, { workflowId: id, workflowName: name, executionId });
}

export function requiredRegister(context: IAllExecuteFunctions, app: App): Register {
	const register = registerOf(context, app);
	if (register) return register;
	throw noRegister();
}
