import { randomBytes } from 'node:crypto';
import type { PracticeBank } from '../../practice-bank';

/** Gives the app a new secret, as the bank's portal would. The old one is refused from now on. */
export function newSecret(bank: PracticeBank): string {
	const clientSecret = randomBytes(20).toString('hex');
	for (const holder of [bank, Reflect.get(bank, 'bank') as object])
		Object.assign(holder, { clientSecret });
	return clientSecret;
}
