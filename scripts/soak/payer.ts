import type { IDataObject } from 'n8n-workflow';
import type { Report } from '../../testkit/money/reports';
import type { SheetRunner } from '../../testkit/money/SheetRunner';
import type { Random } from '../../testkit/random';

const CHANCE = { decline: 0.1, reload: 0.15 };
/** How the bank sends back someone whose link was declined, used or too old. */
const DEAD_LINK = /[?&]error=INTENT_/;

export interface Visit {
	reports: Report[];
	wasDead: boolean;
}

/** Follows a link to the bank and back. Now and then the payer declines, or reloads the last page. */
export async function followLink(
	runner: SheetRunner,
	{ approvalUrl, uniqueReference }: IDataObject,
	random: Random,
): Promise<Visit> {
	const answer = random.chance(CHANCE.decline) ? 'decline' : 'approve';
	const returnUrl = String(await runner.fixture.bank[answer](String(approvalUrl)));
	const reports = await runner.comeBack(String(uniqueReference), returnUrl);
	if (random.chance(CHANCE.reload))
		reports.push(...(await runner.comeBack(String(uniqueReference), returnUrl)));
	return { reports, wasDead: DEAD_LINK.test(returnUrl) };
}
