import type { Bank } from './bank';
import { invalid } from './refusal';

export function requireWithinLimit({ settings }: Bank, cents: number, path: string): void {
	const most = settings.largestPayment;
	if (most && cents > most * 100) throw invalid(path, `is above the limit of R${most} a payment`);
}
