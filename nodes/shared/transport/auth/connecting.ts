import { addDays, HOUR_MS, today } from '../../values/day';
import { attempt, Refusal, type Attempt } from '../../values/refusal';
import type { Bank } from '../Bank';
import { RECONNECT, refusal } from '../errorReplies';
import { RecentMap } from '../memory';
import { idOfConsent, lastDayOfConsent, requestConsent, withMoment } from './consents';

/* n8n's Connect button cannot call the bank first, so whatever finds that a consent is needed makes it. */

const WARNING_DAYS = 14;
const MINUTE_MS = 60_000;

/** Who wants a consent: one works once, so two credentials of one app must not share it. */
export interface Asker {
	credentialId: string;
	isWatched: boolean;
}

const offers = new RecentMap<{ madeAt: number; id: Promise<Attempt<string>> }>(500);

async function newConsentId(bank: Bank): Promise<string> {
	const id = idOfConsent(await requestConsent(bank));
	if (!id) throw refusal('unreadable', 'it holds no consent ID');
	return withMoment(id);
}

/** One consent serves every item of a run, and an hour of runs that nobody is watching. */
async function offer(bank: Bank, { credentialId, isWatched }: Asker): Promise<Attempt<string>> {
	const { app } = bank;
	const name = [credentialId, app.identity, app.setting('product'), app.setting('consentId')].join(
		' ',
	);
	const earlier = offers.get(name);
	if (earlier && Date.now() - earlier.madeAt < (isWatched ? MINUTE_MS : HOUR_MS))
		return await earlier.id;
	const id = attempt(async () => await newConsentId(bank));
	offers.set(name, { madeAt: Date.now(), id });
	if (!(await id).ok) offers.delete(name);
	return await id;
}

/** Turns "not connected" or "ended" into the one thing left to do. */
export async function withConsentToPaste(
	bank: Bank,
	{ kind, message, advice, facts }: Refusal,
	asker: Asker,
): Promise<Refusal> {
	const made = await offer(bank, asker);
	if (!made.ok)
		return kind === 'reconnect' ? new Refusal(kind, message, advice, facts) : made.refusal;
	const steps = [
		`Copy this Consent ID: ${made.value} and open the credential with the pencil beside its name.`,
		"Scroll down to 'Consent ID', paste it there, and press Connect (or Switch account) at the top.",
		'The ID works once, within a day. The consent lasts a year; Consent → Create makes one of another length.',
		advice === RECONNECT ? '' : advice,
	];
	return new Refusal(kind, message, steps.join(' ').trim(), facts);
}

export async function endingSoon(bank: Bank): Promise<string | undefined> {
	const lastDay = await lastDayOfConsent(bank);
	if (!lastDay || lastDay > addDays(today(), WARNING_DAYS)) return undefined;
	return `The customer's consent ends on ${lastDay}, and nothing can be read after that. To renew it now: ${RECONNECT}`;
}
