import type { IDataObject, IWebhookFunctions } from 'n8n-workflow';

import { shaped } from '../shared/operation/output';
import type { Bank } from '../shared/transport/Bank';
import { eventIdOf, PAID, statusOf, type BankEvent } from './events';
import { History } from './History';

/** One call to the trigger's address. */
export class Call {
	readonly history: History;

	constructor(
		readonly context: IWebhookFunctions,
		readonly bank: Bank,
	) {
		this.history = new History(context, bank.app);
	}

	/** Notes the event, and gives the workflow's item if the user's filters want it. */
	passOn(event: BankEvent): IDataObject | undefined {
		const wants = (filter: string, ...values: string[]): boolean => {
			const chosen = this.context.getNodeParameter(filter, []) as string[];
			return chosen.length === 0 || values.some((value) => chosen.includes(value));
		};
		const names = this.history.isFirstPaid(event) ? [event.name, PAID] : [event.name];
		const isWanted = wants('events', ...names) && wants('statuses', statusOf(event));
		this.history.record(event, isWanted);
		if (!isWanted) return undefined;
		const added = {
			event: event.name,
			eventId: eventIdOf(this.bank.app, event),
			...event.result.added,
		};
		return shaped(
			{ ...event.result, added },
			this.context.getNodeParameter('simplify', true) === true,
		);
	}
}
