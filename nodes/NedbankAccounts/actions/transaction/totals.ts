import type { Result } from '../../../shared/operation/types';
import { figuresOf } from '../../../shared/report/figures';
import { counted } from '../../../shared/report/words';
import { stageOf } from '../../../shared/values/movements';
import type { Period } from '../../../shared/values/period';
import { amountText } from '../../../shared/values/writtenAmount';

interface Asked {
	accountId: string;
	period: Period;
	/** The bank gave all of its list. */
	isWhole: boolean;
}

/** One item for each currency, and one of zeros where nothing was found. */
export function totalsOf(found: Result[], { accountId, period, isWhole }: Asked): Result[] {
	const rows = found.map(({ simple }) => simple);
	const usual = rows.find((row) => row.currency)?.currency ?? 'ZAR';
	const currencies = new Set([usual, ...rows.map((row) => row.currency ?? usual)]);
	return [...currencies].map((currency) => {
		const own = rows.filter((row) => (row.currency ?? usual) === currency);
		const { movements, moneyIn, moneyOut, change, uncounted } = figuresOf({ currency }, own);
		const pending = own.filter((row) => stageOf(row) === 'pending').length;
		const warnings = [
			!isWhole && 'The bank did not give its whole list, so the totals may be short.',
			uncounted > 0 &&
				`The totals leave out ${counted(uncounted, 'transaction')} with no readable date or amount.`,
			pending > 0 && `The totals leave out ${counted(pending, 'pending transaction')}.`,
		].filter(Boolean);
		const simple = {
			count: movements.length,
			total: change,
			totalText: amountText(change, String(currency)),
			moneyIn,
			moneyOut,
			currency,
			from: period.from ?? null,
			to: period.to ?? null,
			complete: isWhole && uncounted === 0,
			accountId,
			...(warnings.length > 0 && { warning: warnings.join(' ') }),
		};
		return { simple, raw: simple };
	});
}
