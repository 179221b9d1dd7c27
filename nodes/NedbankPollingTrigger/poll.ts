import type { INodeExecutionData, INodeProperties, IPollFunctions } from 'n8n-workflow';

import { accountsAt, credentialFor } from '../shared/accounts/access';
import { withAmountText } from '../shared/accounts/items';
import { withAccount } from '../shared/accounts/named';
import { fieldIndex, Input } from '../shared/operation/input';
import { shaped } from '../shared/operation/output';
import type { Result } from '../shared/operation/types';
import { connect } from '../shared/transport/connect';
import { numberAt, textAt } from '../shared/values/records';
import { amountText } from '../shared/values/writtenAmount';
import { pollBalance } from './balance';
import { FOLLOW_UP, pollFollowUp } from './followUp';
import { storeCursor, storedCursor } from './place';
import { pollTransactions } from './transactions';

export interface Poll {
	results: Result[];
	cursor?: object;
	/** Nothing is emitted, but an event would be missed if n8n forgot this cursor. */
	mustSave?: boolean;
}

function withTexts(found: Result): Result {
	const result = withAmountText(found);
	const threshold = numberAt(result.added, 'threshold');
	if (threshold === null) return result;
	const thresholdText = amountText(threshold, textAt(result.simple, 'currency'));
	return { ...result, added: { ...result.added, thresholdText } };
}

/** The cursor moves only after everything was read, so a poll that breaks off loses nothing. */
async function pollAccount(context: IPollFunctions, input: Input, event: string): Promise<Poll> {
	const authentication = input.given('authentication');
	const bank = await connect(context, credentialFor(authentication));
	const accounts = accountsAt(bank, authentication);

	// A test in the editor neither uses nor moves the cursor.
	const isTest = context.getMode() === 'manual';
	const check = event === 'balanceCrossed' ? pollBalance : pollTransactions;
	const found = await withAccount(input, accounts, async (accountId) => {
		const watching = `${event} ${accountId}`;
		const stored = isTest ? undefined : storedCursor(context, watching);
		const polled = await check(input, accounts, accountId, stored, isTest);
		const isUnsaved = !isTest && storeCursor(context, watching, polled.cursor);
		return { ...polled, mustSave: polled.mustSave || isUnsaved };
	});
	// Version 1 keeps its keys, as a saved workflow may write each of them to a table's column.
	if (context.getNode().typeVersion === 1) return found;
	return { ...found, results: found.results.map(withTexts) };
}

export async function poll(
	context: IPollFunctions,
	fields: INodeProperties[],
): Promise<INodeExecutionData[][] | null> {
	const source = {
		parameter: (name: string) => context.getNodeParameter(name, null),
		warn: (warning: string) => context.logger.warn(warning),
	};
	const input = new Input(source, fieldIndex(fields));
	const [event, simplify] = [input.choice('event'), input.isOn('simplify')];
	const { results, mustSave }: Poll =
		event === FOLLOW_UP
			? { results: await pollFollowUp(context, input) }
			: await pollAccount(context, input, event);
	if (results.length > 0) return [results.map((result) => ({ json: shaped(result, simplify) }))];
	// n8n saves static data only on publishing and when a poll gives output. Output with no items
	// saves it and runs no further node, unless 'Always Output Data' would make an item of it.
	return mustSave && !context.getNode().alwaysOutputData ? [[]] : null;
}
