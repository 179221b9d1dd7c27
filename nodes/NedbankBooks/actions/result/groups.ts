/* What can have become of a payment, worst first. */

export type Count = 'sentNow' | 'sentBefore' | 'notSent' | 'unknown' | 'filed' | 'waiting';

export interface Group {
	heading: string;
	/** Follows a number in the title. */
	phrase: string;
	advice: string;
	needsPerson?: boolean;
	/** Its amounts are what was asked for, which is not what the bank has, so they get no total. */
	differs?: boolean;
}

const TABLE = {
	unknown: {
		heading: 'Unknown',
		phrase: 'unknown',
		advice:
			'The money may have left. Do not pay by hand or under a new reference before you have looked at the statement.',
		needsPerson: true,
	},
	mismatch: {
		heading: 'Sent, but the bank names another amount',
		phrase: 'sent with another amount',
		advice: 'Do not pay again. Look at the statement, and ask the bank about the difference.',
		needsPerson: true,
		differs: true,
	},
	refused: {
		heading: 'Refused, as the reference was used before',
		phrase: 'refused as used before',
		advice:
			'An earlier payment under the same reference stands. What was asked for this time did not go out.',
		needsPerson: true,
		differs: true,
	},
	stopped: {
		heading: 'Stopped',
		phrase: 'stopped',
		advice: 'This step moves no money. Whatever went out earlier still stands.',
		needsPerson: true,
	},
	notSent: {
		heading: 'Not sent',
		phrase: 'not sent',
		advice: 'Put right what is named, and run it again with the same references.',
		needsPerson: true,
	},
	held: {
		heading: 'Held back',
		phrase: 'held back',
		advice: 'This run left these out. Read the reason before you pay one in another way.',
		needsPerson: true,
	},
	pageClosed: { heading: 'Not open to pay', phrase: 'not open to pay', advice: '' },
	dryRun: {
		heading: 'Not sent, as this was a dry run',
		phrase: 'not sent in this dry run',
		advice: "To send, publish the workflow, and leave 'Dry Run' off.",
	},
	waiting: {
		heading: 'Waiting for approval',
		phrase: 'waiting for approval',
		advice: 'Nothing moves until it is approved.',
	},
	pageOpen: {
		heading: 'Open to pay',
		phrase: 'open to pay',
		advice: 'Send the link to the customer. It stays the same until the invoice is paid.',
	},
	filedNow: {
		heading: 'In the import file',
		phrase: 'in the import file',
		advice:
			'Nothing is paid until the file is imported and authorised in NetBank Business. Import it once only, however often you download it.',
	},
	filedBefore: {
		heading: 'In an earlier import file',
		phrase: 'in an earlier import file',
		advice: 'Do not pay these in another way. They are paid when that file is authorised.',
	},
	sentNow: { heading: 'Sent', phrase: 'sent', advice: '' },
	sentBefore: {
		heading: 'Sent before',
		phrase: 'sent before',
		advice: 'An earlier run had already handed these in. Nothing went out twice.',
	},
} satisfies Record<string, Group>;

export type GroupName = keyof typeof TABLE;

export const GROUPS: Record<GroupName, Group> = TABLE;
