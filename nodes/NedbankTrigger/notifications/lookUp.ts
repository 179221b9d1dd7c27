import { KINDS } from '../../shared/payments/kinds';
import { fetchPayment } from '../../shared/payments/payment';
import { inTurn } from '../../shared/transport/memory';
import { valueAt } from '../../shared/values/records';
import { attempt } from '../../shared/values/refusal';
import { fetchCallback } from '../../shared/wallet/results';
import { Allowance } from '../allowance';
import type { Call } from '../Call';
import type { BankEvent } from '../events';
import { inTurnUntilSaved, type Start } from '../Start';
import { checkedStatus } from './checkedStatus';

/** All that is taken from a posted event: what to ask the bank about. */
export interface Hint {
	type: 'payment' | 'wallet';
	id: string;
}

/** What the caller is told, and the execution, if any, that n8n must have saved first. */
export interface Answer {
	httpStatus: number;
	message: string;
	start?: Start;
}

type Ask = () => Promise<BankEvent>;

const RECEIVED: Answer = { httpStatus: 200, message: 'Received' };
const TOO_MANY: Answer = {
	httpStatus: 429,
	message: 'Too many events. Send it again in a minute.',
};

function waysToAsk(
	{ context, bank, history }: Call,
	{ type, id }: Hint,
): [asks: Ask[], isKnown: boolean] {
	if (type === 'wallet') {
		const ask: Ask = async () => ({
			name: 'wallet.result',
			about: { type, id },
			result: await fetchCallback(bank, id),
		});
		return [[ask], history.knows(type, id)];
	}
	const known = KINDS.filter(({ name }) => history.knows(name, id));
	const others = (valueAt(context.getNodeParameter('options', {}), 'kinds') ?? []) as string[];
	const kinds =
		known.length > 0
			? known
			: KINDS.filter(({ name }) => name === 'domestic' || others.includes(name));
	const asks = kinds.map((kind): Ask => async () => ({
		name: 'payment.status.updated',
		about: { type: kind.name, id },
		result: await fetchPayment(bank, kind, id),
	}));
	return [asks, known.length > 0];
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
		const event = { ...checked, result: noted ?? checked.result };
		// Past the deadline the bank has been told to send it again.
		bank.stopping.check();
		return history.isNews(event) ? { ...RECEIVED, start: call.passOn(event) } : RECEIVED;
	});
	return await bank.stopping.join(turn);
}

async function askBank(call: Call, hint: Hint, allowance: Allowance): Promise<Answer> {
	const [asks, isKnown] = waysToAsk(call, hint);
	if (!isKnown && !allowance.has('misses')) return TOO_MANY;
	for (const ask of asks) {
		if (!allowance.take('lookUps')) return TOO_MANY;
		const asked = await attempt(ask);
		if (asked.ok) return await passOn(call, asked.value);
		// The standard answers an unknown ID with a plain 400.
		if (!['notFound', 'declined'].includes(asked.refusal.kind)) throw asked.refusal;
	}
	// Counted only now: a genuine payment of another kind misses on the way to being found.
	if (!isKnown) asks.forEach(() => allowance.take('misses'));
	return { httpStatus: 404, message: 'The bank does not know this ID' };
}

/** Money rule 4: asks the bank, and passes on what it says. Events about one ID go in turn. */
export async function lookUp(call: Call, hint: Hint): Promise<Answer> {
	const allowance = new Allowance(call.bank.app);
	if (!allowance.take('each', hint.id)) return TOO_MANY;
	return await call.bank.stopping.join(
		inTurn(
			`event ${hint.id}`,
			async () => await allowance.inLane(async () => await askBank(call, hint, allowance)),
		),
	);
}
