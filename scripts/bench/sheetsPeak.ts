import { readFileSync } from 'node:fs';
import type { IExecuteFunctions } from 'n8n-workflow';
import { choicesOf } from '../../nodes/NedbankBooks/actions/paymentList/options';
import { readTables } from '../../nodes/NedbankBooks/actions/paymentList/read.operation';
import { tablesIn } from '../../nodes/NedbankBooks/actions/paymentList/tables';
import { readTabs } from '../../nodes/shared/files/read';
import { ItemInput } from '../../nodes/shared/operation/input';
import { watchMemory } from './cost';

/* Reads one payment list in a process of its own, and prints how far that raised its memory. */

const defaults: Record<string, unknown> = { options: {}, simplify: true };
const context = {
	getNodeParameter: (name: string) => defaults[name],
	getNode: () => ({ typeVersion: 1.1 }),
};
const input = new ItemInput(context as unknown as IExecuteFunctions, 0, new Map(), console.error);
const added = watchMemory();
const choices = choicesOf(input);
const tables = tablesIn(readTabs(readFileSync(process.argv[2])), choices);
const { length } = readTables(tables, choices, input);
console.log(JSON.stringify({ good: length, megabytes: added() }));
