import { optionalText } from '../shared/descriptions/fields';
import type { Input } from '../shared/operation/input';
import { textOfAtMost } from '../shared/values/text';

export const ignoreColumnsOption = optionalText({
	label: 'Ignore Columns',
	name: 'ignoreColumns',
	example: 'Budget, Old Status',
	description:
		'The headings or letters of columns that do not matter, with commas between them. The step stops at a column that it does not know and that could change an amount.',
});

export function ignoredColumns(input: Input): string | undefined {
	return input.optional('options.ignoreColumns', textOfAtMost(2000));
}
