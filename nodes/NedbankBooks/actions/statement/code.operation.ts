import type { INodeExecutionData } from 'n8n-workflow';

import { toggle } from '../../../shared/descriptions/fields';
import { ignoreColumnsOption } from '../../ignoreColumns';
import type { ListOperation } from '../../operation';
import { decide } from './coding/decide';
import { Past } from './coding/Past';
import { Rules } from './coding/Rules';
import { sourcesIn } from './coding/sources';
import { STARTER_RULES } from './coding/starterRules';
import { bookedLines, copiesLeftOut } from './lines';
import { fileFieldOption } from './secondInput';
import { transactionsIn } from './transactions';

export const codeStatement: ListOperation = {
	value: 'code',
	name: 'Code',
	action: 'Code transactions',
	description: 'Give each transaction its account, from your rules and from lines coded before',
	inputs: ['Transactions', 'Rules or Coded Lines'],
	outputs: ['Coded', 'To Review'],
	options: [
		fileFieldOption('the rules or the lines coded before'),
		ignoreColumnsOption,
		toggle({
			label: 'Use Starter Rules',
			name: 'starterRules',
			description:
				'Whether to code bank charges, interest, transfers and SARS where your own rules and lines say nothing',
		}),
	],
	async run([items, secondItems = []], input) {
		const transactions = transactionsIn(items);
		const sources = await sourcesIn(secondItems, input);
		const starters = input.isOn('options.starterRules') ? STARTER_RULES : [];
		// In a statement that was never coded, Account is the bank's.
		const bankAccounts = new Set(transactions.map(({ accountId }) => accountId));
		const past = sources.past.filter(({ account }) => !bankAccounts.has(account));
		if (starters.length + sources.rules.length + past.length === 0)
			input.warn(
				'No rules and no coded lines came in on the second input, so nothing new could be coded.',
			);
		const knowledge = {
			rules: new Rules(sources.rules),
			starterRules: new Rules(starters),
			past: new Past(past),
		};

		const { copies } = bookedLines(transactions);
		for (const warning of copiesLeftOut(copies)) input.warn(warning);
		const copied = new Set(copies.map(({ index }) => index));
		const [coded, toReview]: INodeExecutionData[][] = [[], []];
		for (const line of transactions) {
			if (copied.has(line.index)) continue;
			const { code, suggested = null, reason } = decide(line, knowledge);
			const json = {
				...items[line.index].json,
				account: code?.account ?? null,
				taxType: code?.taxType ?? null,
				reason,
			};
			const pairedItem = { item: line.index };
			if (code) coded.push({ json, pairedItem });
			else
				toReview.push({ json: Object.assign(json, { suggestedAccount: suggested }), pairedItem });
		}
		return [coded, toReview];
	},
};
