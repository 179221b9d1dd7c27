import { observe } from '../../testkit/compatibility/observe';
import { lacking, lost, readFacts, RECORD_FILE } from '../../testkit/compatibility/record';
import { onStage } from '../../testkit/compatibility/stage';
import { surfaceOf } from '../../testkit/compatibility/surface';

describe('the record', () => {
	const recorded = readFacts(RECORD_FILE);
	let now;
	beforeAll(async () => (now = await observe()), 300_000);

	test('nothing recorded is gone or changed', () => {
		expect(lost(recorded, now)).toEqual([]);
	});

	test('nothing is left to record with `npm run compatibility`', () => {
		expect(lacking(now, recorded)).toEqual([]);
	});
});

describe('the comparison', () => {
	let descriptions;
	beforeAll(async () => (descriptions = await onStage(async ({ engine }) => engine.descriptions)));

	/** What is reported as lost once a field of the instant transfer is edited. */
	function lostBy(name, edit) {
		const edited = JSON.parse(JSON.stringify(descriptions));
		const isOfTransfer = (field) => field.displayOptions?.show.resource?.includes('transfer');
		edit(edited.nodes.nedbankEft.properties.filter(isOfTransfer).find((one) => one.name === name));
		return lost(surfaceOf(descriptions), surfaceOf(edited));
	}
	const place = 'field nedbankEft@1 transfer.create';
	const inAll = (fact) => ['@1', '@1.1', '@1.2'].map((at) => `${place.replace('@1', at)} ${fact}`);

	test('notices a renamed field', () => {
		expect(lostBy('amount', (field) => (field.name = 'sum'))).toEqual(inAll('amount'));
	});

	test('notices a changed default', () => {
		const gone = lostBy('simplify', (field) => (field.default = false));
		expect(gone).toEqual(inAll('simplify: default=true'));
	});

	test('notices a field that has become required', () => {
		const gone = lostBy('simplify', (field) => (field.required = true));
		expect(gone).toEqual(inAll('simplify: optional'));
	});

	test('notices a field that moved to a newer version of the node', () => {
		const gone = lostBy('amount', (field) => (field.displayOptions.show['@version'] = [1.1, 1.2]));
		expect(gone).toEqual([`${place} amount`]);
	});

	test('notices a field that a new one hides by default, and no other that it hides', () => {
		const before = new Map([['field app key', new Set(['always'])]]);
		const hiddenFor = (value: string) =>
			new Map([
				['field app access', new Set(['default="api"'])],
				['field app key', new Set([`hide:access="${value}"`])],
			]);
		expect([lost(before, hiddenFor('files')), lost(before, hiddenFor('api'))]).toEqual([
			[],
			['field app key: always'],
		]);
	});

	test('notices a field that is hidden for one of the old choices', () => {
		const chooser = ['field node@1 event', new Set(['choice=a', 'choice=b'])] as const;
		const withField = (...facts) => new Map([chooser, ['field node@1 account', new Set(facts)]]);
		expect(lost(withField('always'), withField('show:event="a"', 'show:event="b"'))).toEqual([]);
		expect(lost(withField('always'), withField('show:event="a"'))).toEqual([
			'field node@1 account: always',
		]);
	});

	test('lets a label change', () => {
		expect(lostBy('amount', (field) => (field.displayName = 'Sum'))).toEqual([]);
	});
});
