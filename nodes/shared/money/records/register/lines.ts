import { sum } from '../../../values/amount';
import type { Environment, Sighting } from '../../payment';
import type { Register } from './Register';

/* A statement line is claimed across the whole register, so that it is evidence for no more than it holds. */

/** How much of a line each owner has, always as positive amounts. A stored format. */
type Shares = Record<string, number>;

/** Banks reuse IDs, so the day and the amount belong to a line's name. */
function idOf({ transactionId, date, amount }: Sighting): string {
	return `${date} ${amount.toFixed(2)} ${transactionId ?? ''}`;
}

export async function sharesOf(
	register: Register,
	environment: Environment,
	lines: Sighting[],
): Promise<Shares[]> {
	const found = await register.entries<Shares>('line', environment).readAll(lines.map(idOf));
	return found.map((entry) => entry?.data ?? {});
}

/**
 * Gives `owner` the line, or that much of it, and says whether it now has it. Asking again for the
 * same changes nothing, and a share of 0 gives it back.
 */
export async function claimLine(
	register: Register,
	environment: Environment,
	line: Sighting,
	owner: string,
	share = Math.abs(line.amount),
): Promise<boolean> {
	const { data } = await register
		.entries<Shares>('line', environment)
		.write(idOf(line), (shares = {}) => {
			const wanted = { ...shares, [owner]: share };
			if ((shares[owner] ?? 0) === share) return undefined;
			return sum(Object.values(wanted)) <= Math.abs(line.amount) ? wanted : undefined;
		});
	return (data?.[owner] ?? 0) === share;
}
