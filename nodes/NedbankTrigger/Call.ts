import type { IWebhookFunctions } from 'n8n-workflow';

import { ApprovalRows } from '../shared/approvals/ApprovalRows';
import { sumIn } from '../shared/money/answer';
import { registerOf } from '../shared/money/records';
import { shaped } from '../shared/operation/output';
import type { Bank } from '../shared/transport/Bank';
import { APP_CREDENTIAL, connect } from '../shared/transport/connect';
import { attempt } from '../shared/values/refusal';
import { amountText } from '../shared/values/writtenAmount';
import { eventIdOf, PAID, statusOf, type BankEvent } from './events';
import { History } from './History';
import { Start } from './Start';

/** Someone is watching a blank page meanwhile. */
const BROWSER_TIMEOUT_SECONDS = 20;

/** One call to the trigger's address. */
export class Call {
	readonly history: History;
	/** Undefined where the credential has no register. */
	readonly rows?: ApprovalRows;

	constructor(
		readonly context: IWebhookFunctions,
		readonly bank: Bank,
	) {
		this.history = new History(context, bank.app);
		const register = registerOf(context, bank.app);
		this.rows = register && new ApprovalRows(register);
	}

	/** Starts the workflow if the user's filters want the event. It counts as passed on once saved. */
	passOn(event: BankEvent): Start | undefined {
		const { context, bank, history } = this;
		const wants = (filter: string, ...values: string[]): boolean => {
			const chosen = context.getNodeParameter(filter, []) as string[];
			return chosen.length === 0 || values.some((value) => chosen.includes(value));
		};
		if (context.getNode().typeVersion >= 1.2 && this.rows?.wasTold(event.result)) {
			history.record(event, true);
			return undefined;
		}
		const names = history.isFirstPaid(event) ? [event.name, PAID] : [event.name];
		if (!wants('events', ...names) || !wants('statuses', statusOf(event))) {
			history.record(event, false);
			return undefined;
		}
		const added = { event: event.name, eventId: eventIdOf(bank.app, event), ...event.result.added };
		const simplify = context.getNodeParameter('simplify', true) === true;
		const { amount, currency } = sumIn(event.result);
		const inWords = typeof amount === 'number' && { amountText: amountText(amount, currency) };
		const simple = { ...event.result.simple, ...inWords };
		const item = shaped({ ...event.result, simple, added }, simplify);
		return new Start(context, item, () => this.noteSaved(event));
	}

	private noteSaved(event: BankEvent): void {
		this.history.record(event, true);
		const { consentId } = event.result.simple;
		if (typeof consentId !== 'string' || event.about.type === 'link') return;
		// n8n does not wait for this. If it is lost, the follow-up reports the payment once more.
		void attempt(async () => await this.rows?.noteReported(consentId, statusOf(event)));
	}
}

export async function callFromBrowser(context: IWebhookFunctions): Promise<Call> {
	const settings = { timeoutSeconds: BROWSER_TIMEOUT_SECONDS };
	return new Call(context, await connect(context, APP_CREDENTIAL, settings));
}
