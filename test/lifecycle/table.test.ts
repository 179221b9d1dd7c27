import { next } from '../../nodes/shared/money/lifecycle';
import { EVENTS, play, START } from './support';

// One line a case: the events, the stage that they end in or the last one's refusal, and any facts.
// prettier-ignore
const CASES: Array<[string, string, object?]> = [
	['send', 'sending', { status: 'Sending', followUp: 'due' }],
	['send accepted', 'answered', { paid: false, paymentId: 'P1', followUp: 'due' }],
	['send accepted paid', 'answered', { paid: true }],
	['send accepted send', '!wrongStage'],
	['send accepted paid pending', '!stale'],
	['send refused', 'free', { sentAt: null, reason: 'No' }],
	['send release', 'free'],
	['send lost', 'unanswered'],
	['send lost +19h send', 'sending', { sentAt: '2027-03-01T08:00:00+02:00' }],
	['send lost +20h send', '!tooRisky'],
	['send lost +19h send lost +2h send', '!tooRisky'],
	['send +21h send', '!tooRisky'],
	['send lost +999h sendAlways', 'sending'],
	['send lost sendOnce', '!tooRisky'],
	['send lost sendOtherApp', '!tooRisky'],
	['send lost sendMoved', '!otherTerms'],
	['send lost send release', 'unanswered'],
	['send send release', 'unanswered'],
	['send lost send rejected', 'free', { attempt: 0 }],
	['send accepted rejected', 'free', { attempt: 1, followUp: 'due' }],
	['send lost file', '!wrongStage'],

	['send paidLess', 'answered', { paid: false, mismatch: expect.stringContaining('1.00') }],
	['send paidLess paid', 'answered', { paid: false, mismatch: expect.stringContaining('1.00') }],
	['send paid paidLess', 'answered', { paid: false }],
	['send paidLess note debit', 'cleared', { mismatch: expect.stringContaining('1.00') }],
	['send paidLess booked notBooked notBooked', 'free', { attempt: 1 }],
	['handIn paid refund60 cameBack', 'free', { undoings: [] }],
	['send paidLess booked', 'answered', { paid: false, mismatch: null }],

	['file', 'reserved'],
	['file send', '!wrongStage'],
	['file release', 'free', { file: undefined }],
	['file commit', 'filed', { status: 'Filed', file: { id: 'F1' } }],
	['file commit send', '!wrongStage'],
	['file commit file', '!wrongStage'],
	['file commit fileAgain send', '!wrongStage'],
	['file commit fileAgain release', 'filed', { file: { id: 'F1' }, status: 'Filed' }],
	['file commit fileAgain commit', 'filed', { file: { id: 'F2' } }],
	['file commit oldDebit', '!beforePayment'],
	['file commit debit', 'cleared', { paid: false }],
	['file commit debit debit', '!wrongStage'],
	['file commit debit bounce', 'returned', { attempt: 1 }],
	['file commit bounce send', '!wrongStage'],
	['file commit bounce file', '!wrongStage'],
	['file commit bounce run', 'reserved'],
	['file commit bounce run release', 'returned'],
	['file commit bounce notBooked', 'free', { attempt: 1 }],

	['run commit', 'approved'],
	['run commit send', '!otherRun'],
	['run commit sendInRun', 'sending'],
	['run commit sendInRun refused', 'approved'],
	['run commit sendInRun rejected sendInRun', '!otherRun'],
	['run commit cancel', 'cancelled'],
	['bill commit', 'included'],
	['bill commit send', '!otherRun'],
	['bill commit notBooked', '!wrongStage'],

	['send lost booked', 'answered', { paid: false, status: 'ResolvedAsBooked' }],
	['send lost notBooked sendMoved', 'sending', { attempt: 0 }],
	['send lost booked notBooked', 'free', { attempt: 0 }],
	['send lost notBooked booked send', '!wrongStage'],
	['send lost notBooked paid', 'answered', { paid: true }],
	['send accepted notBooked', '!stale'],
	['send accepted paid booked', '!stale'],
	['send accepted cameBack cameBack', 'free', { attempt: 1 }],
	['send accepted cameBack paid', '!stale'],
	['file commit booked cameBack send', 'sending'],

	['link linked', 'open', { consentId: 'C1' }],
	['link release', 'free'],
	['link linked link', '!wrongStage'],
	['link linked declined', 'open', { status: 'Declined' }],
	['link linked relink release handIn', 'sending'],
	['link linked relink linked2 handIn', '!replaced'],
	['link linked relink linked2 handIn2', 'sending'],
	['link linked notBooked handIn', '!replaced'],
	['link linked handIn handIn2', '!taken'],
	['link linked handIn lost handIn', 'sending'],
	['link linked handIn lost link', '!tooRisky'],
	['link linked handIn refused', 'open'],
	['link linked handIn accepted rejected', 'open', { attempt: 0 }],
	['publish link', '!hasPage'],
	['publish cancel', 'cancelled'],
	['publish handIn accepted cancel rejected', 'cancelled'],
	['publish handIn lost notBooked', 'open'],

	['handIn paid refund60 refund40', 'answered', { paid: true }],
	['handIn paid refund60 refund60', 'answered', { undoings: [{ reference: 'A' }] }],
	['handIn paid refund60 refund50', '!moreThanLeft'],
	['link linked refund60', '!wrongStage'],
];

test.each(CASES.map(([words, end, facts = {}]) => [words, end, facts]))(
	'%s → %s',
	(words, end, facts) => {
		const { payment, refused } = play(words);
		expect(refused ? `!${refused}` : payment.stage).toBe(end);
		expect(payment).toMatchObject(facts);
	},
);

test.each([
	['run commit', 'approved', false],
	['run commit sendInRun lost', 'unanswered', false],
	['run commit sendInRun accepted', 'answered', false],
	['run commit cancel', 'free', true],
	['run commit sendInRun rejected', 'free', true],
])('a bill whose payment went "%s" reads as %s', (words, stage, isFree) => {
	const event = { type: 'follow', payment: play(words).payment, at: START } as const;
	const { payment } = next(play('bill commit').payment, event) as any;
	expect(payment.stage).toBe(stage);
	expect(next(payment, { ...EVENTS.sendAlways, at: START } as never).ok).toBe(isFree);
});

test('a row that was edited by hand takes no event but a Resolve', () => {
	const edited = { ...play('send lost').payment, partOf: 'R1-1', isEdited: true };
	const taken = Object.keys(EVENTS).filter(
		(word) => next(edited, { ...EVENTS[word], at: START }).ok,
	);
	expect(taken).toEqual(['booked', 'notBooked', 'cameBack']);
});

test('the history keeps each event with who and when, and never loses its first', () => {
	const { payment } = play('send lost +1h');
	const resolved = next(payment, {
		...EVENTS.booked,
		note: 'Seen',
		by: 'Office',
		at: START + 1,
	} as never);
	expect((resolved as any).payment.history).toMatchObject([
		{ event: 'send', at: START },
		{ event: 'lost', detail: 'No answer' },
		{ event: 'resolve', by: 'Office', detail: 'Seen', at: START + 1 },
	]);
	const { history, sequence } = play(`file release ${'send refused '.repeat(150)}send`).payment;
	expect([history.length, history[0].event, sequence]).toEqual([200, 'reserve', 303]);
});
