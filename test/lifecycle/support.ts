import { next, unmet } from '../../nodes/shared/money/lifecycle';

export const HOUR = 3_600_000;
export const START = Date.parse('2027-03-01T08:00:00+02:00');

const particulars = { amount: 100, currency: 'ZAR', accountNumber: '123456', digest: 'terms' };
const claim = { particulars, clientId: 'app' };
const answer = (status: string, more = {}) => ({
	simple: { status, paid: status === 'AcceptedSettlementCompleted', paymentId: 'P1', ...more },
	raw: {},
});
const line = (date: string) => ({ transactionId: 'T1', date, amount: -100 });
const refund = (reference: string, amount: number) => ({
	type: 'undo',
	undoing: { operation: 'refund.create', reference, amount, outcome: 'unknown' },
});

/** Each word of a case is one event. */
export const EVENTS = {
	send: { type: 'send', memory: 'day', ...claim },
	sendAlways: { type: 'send', memory: 'always', ...claim },
	sendOnce: { type: 'send', memory: 'none', ...claim },
	sendOtherApp: { type: 'send', memory: 'always', ...claim, clientId: 'other' },
	sendMoved: {
		type: 'send',
		memory: 'day',
		...claim,
		particulars: { accountNumber: '9', digest: 'other' },
	},
	sendInRun: { type: 'send', memory: 'day', ...claim, runId: 'R1' },
	link: { type: 'link', memory: 'none', ...claim },
	relink: { type: 'link', memory: 'none', ...claim, replaces: 'C1' },
	linked: { type: 'linked', answer: answer('AwaitingAuthorisation', { consentId: 'C1' }) },
	linked2: { type: 'linked', answer: answer('AwaitingAuthorisation', { consentId: 'C2' }) },
	declined: { type: 'declined', consentId: 'C1' },
	publish: { type: 'publish', pageId: 'page', page: {}, particulars },
	cancel: { type: 'cancel' },
	handIn: { type: 'handIn', consentId: 'C1', ...claim },
	handIn2: { type: 'handIn', consentId: 'C2', ...claim },
	file: { type: 'reserve', holdId: 'H', file: { id: 'F1' }, ...claim },
	fileAgain: { type: 'reserve', holdId: 'H', file: { id: 'F2' }, again: true, ...claim },
	run: { type: 'reserve', holdId: 'H', runId: 'R1', ...claim },
	bill: { type: 'reserve', holdId: 'H', runId: 'R1', partOf: 'R1-1', ...claim },
	commit: { type: 'commit' },
	release: { type: 'release' },
	refused: { type: 'refused', reason: 'No' },
	lost: { type: 'lost', reason: 'No answer' },
	accepted: { type: 'accepted', isFirst: true, answer: answer('AcceptedSettlementInProcess') },
	pending: { type: 'accepted', answer: answer('Pending') },
	paid: { type: 'accepted', answer: answer('AcceptedSettlementCompleted') },
	paidLess: { type: 'accepted', answer: answer('AcceptedSettlementInProcess', { amount: 1 }) },
	rejected: { type: 'turnedDown', status: 'Rejected', reason: 'No', paymentId: 'P1' },
	debit: { type: 'cleared', line: line('2099-01-01') },
	oldDebit: { type: 'cleared', line: line('2027-02-28') },
	bounce: { type: 'returned', line: line('2099-01-01') },
	refund60: refund('A', 60),
	refund50: refund('B', 50),
	refund40: refund('B', 40),
	booked: { type: 'resolve', finding: 'booked', note: null },
	notBooked: { type: 'resolve', finding: 'notBooked', note: null },
	cameBack: { type: 'resolve', finding: 'returned', note: null },
	note: { type: 'note', facts: { followUp: null } },
};

export function fresh(operation = 'transfer.create') {
	return unmet({ environment: 'live', operation, reference: 'INV-1' });
}

export function step(payment, word: string, at: number) {
	return next(payment, { ...EVENTS[word], at });
}

/** Plays words such as "send lost +21h send". Gives the last payment, and the last word's refusal. */
export function play(words: string) {
	let payment = fresh(/link|publish|handIn/.test(words) ? 'payment.domestic' : undefined);
	let [at, refused] = [START, undefined];
	for (const word of words.split(' ')) {
		if (refused) throw new Error(`"${words}" was refused before ${word}: ${refused}`);
		if (word.startsWith('+')) at += parseInt(word) * HOUR;
		else {
			const result = step(payment, word, at);
			if (result.ok) payment = result.payment;
			else refused = (result as { refused: string }).refused;
		}
	}
	return { payment, refused };
}
