import { KINDS, type Kind } from '../../shared/payments/kinds';
import { fetchPayment } from '../../shared/payments/payment';
import { valueAt } from '../../shared/values/records';
import { attempt } from '../../shared/values/refusal';
import { fetchCallback } from '../../shared/wallet/results';
import { Allowance } from '../allowance';
import type { Call } from '../Call';
import type { BankEvent } from '../events';
import { inTurnUntilSaved, type Start } from '../Start';
import { unrecorded } from '../unrecorded';
import { checkedStatus } from './checkedStatus';
import { knownKinds } from './known';

/** All that is taken from a posted event: what to ask the bank about. */
export interface Hint {
	type: 'payment' | 'wallet';
	id: string;
	/** What the event claims. It can only show that there is no need to ask. */
	status?: string;
}

/** What the caller is told, and the execution, if any, that n8n must have saved first. */
export interface Answer {
	httpStatus: number;
	message: string;
	start?: Start;
}

type Ask = () => Promise<BankEvent>;

const RECEIVED: Answer = { httpStatus: 200, message: 'Received' };
const UNKNOWN_ID: Answer = { httpStatus: 404, message: 'The bank does not know this ID' };
const TOO_MANY: Answer = {
	httpStatus: 429,
	message: 'Too many events. Send it again in a minute.',
};

/** What strangers leave in the purse of spare calls, for the follow-up. */
const LEFT_FOR_FOLLOW_UP = 10;

function kindsToTry({ context }: Call): Kind[] {
	const others = (valueAt(context.getNodeParameter('options', {}), 'kinds') ?? []) as string[];
	return KINDS.filter(({ name }) => name === 'domestic' || others.includes(name));
}

function waysToAsk({ bank }: Call, { type, id }: Hint, kinds: Kind[]): Ask[] {
	if (type === 'wallet') {
		const about = { type, id };
		return [async () => ({ name: 'wallet.result', about, result: await fetchCallback(bank, id) })];
	}
	return kinds.map((kind): Ask => async () => ({
		name: 'payment.status.updated',
		about: { type: kind.name, id },
		result: await fetchPayment(bank, kind, id),
	}));
}

async function passOn(call: Call, heard: BankEvent): Promise<Answer> {
	const { bank, history, rows } = call;
	const { status, consentId } = heard.result.simple;
	if (heard.about.type === 'wallet' && status === 'Pending')
		return { httpStatus: 503, message: 'The bank has no result yet' };
	// The bank can announce a payment while the payer's return is still being answered.
	const turn = inTurnUntilSaved(String(consentId ?? heard.about.id), async () => {
		if (!rows && !history.isNews(heard)) return RECEIVED;
		const isPayment = heard.about.type !== 'wallet' && typeof consentId === 'string';
		const checked = isPayment ? await checkedStatus(call, heard, consentId) : heard;
		const noted = isPayment ? await rows?.noteAnswer(checked.result) : undefined;
		unrecorded.delete(heard.about.id);
		const event = { ...checked, result: noted ?? checked.result };
		// Past the deadline the bank has been told to send it again.
		bank.stopping.check();
		return history.isNews(event) ? { ...RECEIVED, start: call.passOn(event) } : RECEIVED;
	});
	return await bank.stopping.join(turn);
}

async function askBank(call: Call, asks: Ask[], mayAsk: () => boolean): Promise<Answer> {
	for (const ask of asks) {
		if (!mayAsk()) return TOO_MANY;
		const asked = await attempt(ask);
		if (asked.ok) return await passOn(call, asked.value);
		// The standard answers an unknown ID with a plain 400.
		if (!['notFound', 'declined'].includes(asked.refusal.kind)) throw asked.refusal;
	}
	return UNKNOWN_ID;
}

/** Anyone can make an ID up, so those that the bank does not know may cost only a few calls. */
async function askAboutStranger(call: Call, hint: Hint, allowance: Allowance): Promise<Answer> {
	const quota = hint.type === 'payment' ? call.bank.quota : undefined;
	if (!allowance.has('misses') || quota?.holdBack('spare', LEFT_FOR_FOLLOW_UP)) return TOO_MANY;
	const asks = waysToAsk(call, hint, kindsToTry(call));
	const answer = await askBank(call, asks, () => allowance.take('lookUps', 'strangers'));
	// Counted only now: a genuine payment of another kind misses on the way to being found.
	if (answer === UNKNOWN_ID) {
		asks.forEach(() => allowance.take('misses'));
		asks.slice(1).forEach(() => quota?.spend());
	} else quota?.refund();
	return answer;
}

async function answerTo(call: Call, hint: Hint): Promise<Answer> {
	const { bank, history } = call;
	const { type, id, status } = hint;
	bank.stopping.check();
	const isOld =
		status !== undefined && KINDS.some(({ name }) => history.isBeyond(name, id, status));
	if (type === 'payment' && isOld && !unrecorded.has(id)) return RECEIVED;
	const allowance = new Allowance(bank.app);
	if (!allowance.take('each', id)) return TOO_MANY;

	const kinds = type === 'payment' ? await knownKinds(call, id) : [];
	if (kinds.length === 0 && !history.knows(type, id))
		return await allowance.inLane(
			'strangers',
			async () => await askAboutStranger(call, hint, allowance),
		);
	const mayAsk = (): boolean => allowance.take('lookUps', 'known');
	return await allowance.inLane(
		'known',
		async () => await askBank(call, waysToAsk(call, hint, kinds), mayAsk),
	);
}

/** Money rule 4: asks the bank, and passes on what it says. Events about one ID go in turn. */
export async function lookUp(call: Call, hint: Hint): Promise<Answer> {
	const turn = inTurnUntilSaved(`event ${hint.id}`, async () => await answerTo(call, hint));
	return await call.bank.stopping.join(turn);
}
