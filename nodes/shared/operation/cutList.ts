import type { Bank } from '../transport/Bank';
import { isTool } from './errors';
import type { ItemInput } from './input';
import type { ReadOperation, Result } from './types';

function notice(warning: string): Result {
	const json = { incomplete: true, warning };
	return { simple: json, raw: json, isNotice: true };
}

/**
 * Runs an operation for one item. An AI agent sees neither 'Limit' nor the editor's hints, so a
 * list that was cut for it begins with an item that says so.
 */
export async function resultsOf(
	operation: ReadOperation,
	input: ItemInput,
	bank: Bank,
): Promise<Result[]> {
	const isList = operation.fields?.some(({ name }) => name === 'limit');
	if (!isList || !isTool(input.context.getNode()))
		return [await operation.read(input, bank)].flat();
	const { limit } = input;
	// One result more than is wanted shows whether there are more.
	const askingMore = Object.create(input, { limit: { value: limit + 1 } }) as ItemInput;
	const results = [await operation.read(askingMore, bank)].flat();
	if (results.length <= limit) return results;
	return [
		notice(
			`This list is incomplete: there are more than the ${limit} that follow. Do not count or add them up as if they were all, and say that the list was cut. Ask for less, or ask whoever made this tool to turn on 'Return All'.`,
		),
		...results.slice(0, limit),
	];
}
