import { optionalText } from '../descriptions/fields';
import { bankWithCode } from '../values/banks';
import { badValue } from '../values/refusal';
import { parseLine } from '../values/text';
import type { Input } from './input';

export const bankNameOption = optionalText({
	label: 'Bank Name',
	name: 'bankName',
	example: 'NEDBANK',
	description: 'Needed only with a branch code that is not in the list',
});

/** For the calls that want the bank's name beside its code. The bank's example is in capitals. */
export function bankNameOf(input: Input, branchCode: string): string {
	const name =
		input.optional('options.bankName', parseLine) ?? bankWithCode(branchCode)?.name.toUpperCase();
	if (name) return name;
	throw badValue(
		`'Bank Name' is needed, as branch code ${branchCode} is not in the list`,
		"Add it under 'Options', or pick the bank from the list.",
	);
}
