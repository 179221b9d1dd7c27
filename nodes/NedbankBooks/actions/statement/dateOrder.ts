import { dropdown } from '../../../shared/descriptions/fields';
import type { DateOrder } from '../../../shared/files/statements/cells';
import type { Input } from '../../../shared/operation/input';

export const dateOrderOption = dropdown({
	label: 'Date Order',
	name: 'dateOrder',
	choices: {
		dayFirst: 'Day First (03/04 Is 3 April)',
		monthFirst: 'Month First (03/04 Is 4 March)',
	},
	description: 'Needed only if a spreadsheet saved the dates in a way that could mean either',
});

export function dateOrder(input: Input): DateOrder | undefined {
	return input.optionalChoice('options.dateOrder') as DateOrder | undefined;
}
