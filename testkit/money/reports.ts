import type { IDataObject } from 'n8n-workflow';
import type { RunResult } from '../engine';

/** One thing that a user or a payer was told about one reference. */
export interface Report {
	reference: string;
	outcome: string;
	paid?: boolean;
	/** The words that say what to do next. */
	advice?: string;
	source: 'item' | 'error item' | 'error' | 'trigger' | 'page' | 'follow-up';
}

const EVENT_OUTCOMES: Record<string, string> = {
	submitted: 'sent',
	failed: 'notSent',
	declined: 'notSent',
	unconfirmed: 'unknown',
};

const PAGE_CLAIMS: Array<[title: RegExp, claim: Pick<Report, 'outcome' | 'paid'>]> = [
	[/^(Paid|Points redeemed)$/, { outcome: 'sent', paid: true }],
	[/^(Instruction accepted|Sent to the bank|Already submitted)$/, { outcome: 'sent' }],
	[/^(Not sent|Declined)$/, { outcome: 'notSent' }],
];

/** To a person, "inv 7" and "INV 7" are one invoice. */
export function plainReference(reference: unknown): string {
	return String(reference).trim().toUpperCase();
}

/** Everything a run says about its rows. A link as such claims nothing. */
export function reportsOfRun(
	{ output, errorOutput, error }: RunResult,
	rows: Array<{ reference: string }>,
	isLink: boolean,
): Report[] {
	const reports = [...output, ...errorOutput].flatMap(({ json, pairedItem }): Report[] => {
		const { reference } = rows[(pairedItem as { item: number }).item];
		if (json.error) {
			const outcome = String((json.details as IDataObject).outcome);
			return [{ reference, outcome, advice: String(json.message), source: 'error item' }];
		}
		const paid = json.paid === true;
		if (isLink && !paid) return [];
		return [{ reference, outcome: isLink ? 'sent' : String(json.outcome), paid, source: 'item' }];
	});
	if (!error) return reports;

	const said = (error.context ?? {}) as Record<string, string | string[] | undefined>;
	const advice = String(error.description);
	return rows.flatMap(({ reference }): Report[] => {
		const isIn = (key: string): boolean =>
			[said[key]].flat().map(plainReference).includes(plainReference(reference));
		if (isIn('uniqueReference'))
			return [{ reference, outcome: String(said.outcome), advice, source: 'error' }];
		const named = ['sent', 'unknown'].find(isIn);
		// A stopped batch says that it sent nothing but what it names.
		return isLink ? [] : [{ reference, outcome: named ?? 'notSent', source: 'error' }];
	});
}

/** What one item of the follow-up says. */
export function reportOfFollowUp({ uniqueReference, event, outcome, paid }: IDataObject): Report {
	return {
		reference: String(uniqueReference),
		outcome: event === 'payment.onStatement' ? 'sent' : String(outcome),
		paid: paid === true || event === 'payment.paid',
		source: 'follow-up',
	};
}

/** What the payer's page and the trigger's items say after one approval. */
export function reportsOfReturn(reference: string, html: string, events: IDataObject[]): Report[] {
	const title = /<h1[^>]*>(.*?)</.exec(html)?.[1] ?? '';
	const claim = PAGE_CLAIMS.find(([pattern]) => pattern.test(title))?.[1];
	const emitted = events.map((event): Report => ({
		reference: String(event.uniqueReference),
		outcome: EVENT_OUTCOMES[String(event.event).split('.')[1]],
		paid: event.paid === true,
		source: 'trigger',
	}));
	return claim ? [...emitted, { reference, ...claim, source: 'page' }] : emitted;
}
