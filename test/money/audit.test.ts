import { Audit } from '../../testkit/money/audit';

function wrongsWith(booked, report) {
	const audit = new Audit();
	audit.check(
		'sheet',
		[{ reference: 'A' }],
		[booked],
		[{ reference: 'A', source: 'item', ...report }],
	);
	return audit.examples.map((line) => line.split(':')[0]);
}

test.each([
	['paid twice', 2, { outcome: 'sent' }],
	['reported paid but not booked', 0, { outcome: 'sent', paid: true }],
	['reported sent but not booked', 0, { outcome: 'sent' }],
	['reported not sent but booked', 1, { outcome: 'notSent' }],
	['reported with no outcome, or for no row', 1, { outcome: 'undefined' }],
	['reported with no outcome, or for no row', 1, { outcome: 'sent', reference: 'B' }],
])("the campaign's audit finds: %s", (wrong, booked, report) => {
	expect(wrongsWith(booked, report)).toEqual([wrong]);
});

test.each([
	[1, 'sent'],
	[0, 'notSent'],
	[0, 'unknown'],
	[1, 'unknown'],
])('%i bookings agree with "%s"', (booked, outcome) => {
	expect(wrongsWith(booked, { outcome })).toEqual([]);
});
