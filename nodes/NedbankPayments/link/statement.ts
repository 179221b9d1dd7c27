import type { IDataObject } from 'n8n-workflow';

import type { Input } from '../../shared/operation/input';
import { textAt } from '../../shared/values/records';
import { parseExact, textOfAtMost } from '../../shared/values/text';
import { withValue } from './withValue';

/** The standard allows 35, and Nedbank's guide only these. */
export const STATEMENT_LENGTH = 30;
const PATHS = ['Data.Initiation.RemittanceInformation.Reference', 'Data.Initiation.Reference'];

/** A reference is never cut: a typed one that does not fit is refused, and a default one left off. */
export function withReferenceThatFits(input: Input, body: IDataObject): IDataObject {
	input.optional('options.statementReference', textOfAtMost(STATEMENT_LENGTH, parseExact));
	const tooLong = PATHS.find((path) => [...(textAt(body, path) ?? '')].length > STATEMENT_LENGTH);
	return tooLong ? withValue(body, tooLong, undefined) : body;
}

export function statementReferenceIn(body: IDataObject): string | undefined {
	return textAt(body, ...PATHS) ?? undefined;
}

export function warnIfNoReference(input: Input, body: IDataObject): void {
	if (textAt(body, ...PATHS, 'Data.Initiation.FileHash') !== null) return;
	input.warn(
		`'Unique Reference' has more than the ${STATEMENT_LENGTH} characters that fit on a statement, so it is left off. Add a 'Statement Reference' under 'Options'.`,
	);
}
