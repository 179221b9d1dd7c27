import type { Filing } from '../../../shared/money/instruction';

const MOST_NAMED = 20;

const WHY_LEFT_OUT = {
	sent: 'Left out, as they were sent before',
	filed: 'Left out, as they are in an earlier file',
	unknown: 'Left out, as it is unknown whether an earlier try sent them',
};

function inRand(total: number): string {
	return `R${total.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ' ')}`;
}

function opening({ lines, isDryRun }: Filing<unknown>, total: number): string {
	if (lines.length === 0) return 'No file was made, as no payment is left to go in it.';
	const holds = `${lines.length} payment${lines.length === 1 ? '' : 's'} for ${inRand(total)} in all`;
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
	return [opening(filing, total), ...leftOut].join(' ');
}
