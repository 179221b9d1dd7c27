import type { INodeProperties } from 'n8n-workflow';

import type { Accounts } from '../shared/accounts/Accounts';
import { dropdown, text } from '../shared/descriptions/fields';
import type { Input } from '../shared/operation/input';
import { refusal } from '../shared/transport/errorReplies';
import { parseLevel } from '../shared/values/amount';
import { stableId } from '../shared/values/keys';
import type { Poll } from './poll';

/** Static data, format 1. */
interface Cursor {
	threshold: number;
	/** A balance exactly on the threshold is not below it. */
	isBelow: boolean;
	/** When the balance was first seen on this side. It names the next crossing. */
	since: string;
}

export const balanceFields: INodeProperties[] = [
	dropdown({
		label: 'Crossing',
		name: 'crossing',
		choices: { below: 'Falls Below', above: 'Rises To or Above', either: 'Either Way' },
		description:
			'The workflow starts once for each crossing, and not again while the balance stays there',
	}),
	text({
		label: 'Threshold',
		name: 'threshold',
		example: '5000',
		description:
			'In rand, of your own money: an overdraft facility does not count. Use a negative amount for an overdraft.',
	}),
];

export async function pollBalance(
	input: Input,
	accounts: Accounts,
	accountId: string,
	stored: unknown,
	isTest: boolean,
): Promise<Poll> {
	const threshold = input.get('threshold', parseLevel);
	const wanted = input.choice('crossing');
	const [balance] = await accounts.balances(accountId);
	if (typeof balance.simple.amount !== 'number') throw refusal('unreadable', 'it holds no amount');
	const isBelow = balance.simple.amount < threshold;
	const side = isBelow ? 'below' : 'above';

	const earlier = stored as Cursor | undefined;
	const before = earlier?.threshold === threshold ? earlier : undefined;
	if (before?.isBelow === isBelow) return { results: [], cursor: before };
	const eventId = stableId(accountId, String(threshold), side, before?.since ?? '');
	const result = {
		...balance,
		added: { event: 'balance.crossed', eventId, crossing: side, threshold },
	};
	const isNews = isTest || (before !== undefined && [side, 'either'].includes(wanted));
	const cursor: Cursor = { threshold, isBelow, since: new Date().toISOString() };
	return { results: isNews ? [result] : [], cursor, mustSave: before !== undefined };
}
