import { withAmountText } from '../../shared/accounts/items';
import type { ItemInput } from '../../shared/operation/input';
import type { Result } from '../../shared/operation/types';

/** Older nodes keep their keys, as a saved workflow may write each of them to a table's column. */
export const FULLER_ITEMS = 1.2;

export function withAmountTexts(input: ItemInput, results: Result[]): Result[] {
	return input.version >= FULLER_ITEMS ? results.map(withAmountText) : results;
}
