import type { Filing } from '../../../shared/money/instruction';
import { sum } from '../../../shared/values/amount';
import { amountText } from '../../../shared/values/writtenAmount';

const MOST_NAMED = 20;

const WHY_LEFT_OUT = {
	sent: 'Left out, as they were sent before',
	filed: 'Left out, as they are in an earlier file',
	unknown: 'Left out, as it is unknown whether an earlier try sent them',
};

function opening({ lines, isDryRun }: Filing<unknown>, total: number): string {
	if (lines.length === 0) return 'No file was made, as no payment is left to go in it.';
	const holds = `${lines.length} payment${lines.length === 1 ? '' : 's'} for ${amountText(total)} in all`;
	if (isDryRun) return `This was a dry run, so no file was made. It would hold ${holds}.`;
	return `The file holds ${holds}. Nothing is paid until it is imported and authorised in NetBank Business, under Transactions > Payments > Import Batch Payments. Import it once only.`;
}

/** For whoever authorises the batch, to hold against what the bank's screen shows. */
export function summaryOf(filing: Filing<unknown>, total: number): string {
	const leftOut = Object.entries(WHY_LEFT_OUT).flatMap(([outcome, why]) => {
		const references = filing.leftOut
			.filter((one) => one.outcome === outcome)
			.map((one) => one.uniqueReference);
		const more =
			references.length > MOST_NAMED ? ` and ${references.length - MOST_NAMED} more` : '';
		return references.length > 0
			? [`${why}: ${references.slice(0, MOST_NAMED).join(', ')}${more}.`]
			: [];
	});
	const again = filing.filedBefore.map(({ amount }) => amount ?? 0);
	const warning = `${again.length} of them, for ${amountText(sum(again))}, ${again.length === 1 ? 'is' : 'are'} in an earlier file too: if that was imported, this one pays twice.`;
	return [opening(filing, total), ...(again.length > 0 ? [warning] : []), ...leftOut].join(' ');
}
