import { describeWithShared, readExample } from '../support/shared';
import { summaryBodies } from '../support/summary';
import { locator, useFixture } from '../support/fixture';
import { postEvent } from '../trigger/support';
import { loadStandard } from './openapi';
import {
	createLink,
	firstItem,
	lastConsent,
	NEXT_YEAR,
	PAID,
	pay,
	posts,
	refund,
	REFUND,
	run,
	SUBMISSION,
} from './support';

const fixture = useFixture();

function field(name: string) {
	return fixture.engine.descriptions.nodes.nedbankPayments.properties.find(
		(one) => one.name === name && one.displayOptions?.show?.operation?.includes('createLink'),
	);
}

const valuesOf = (property) => property.options.map(({ value }) => value);

/** These say how the node runs or what the link does, and have no place in a request. */
const NOT_SENT = ['dryRun', 'useTestUrl', 'showAll'];
/** Nedbank's own addition to the standard, which has its own test. */
const BEYOND_STANDARD = ['payerIdNumber', 'payerMobileNumber'];

function optionsOf(kind: string) {
	return field('options').options.filter(
		({ name, displayOptions }) =>
			![...NOT_SENT, ...BEYOND_STANDARD].includes(name) &&
			(displayOptions?.show?.['/kind']?.includes(kind) ?? true),
	);
}

/** A value for any option, from its own description. `turn` picks among a dropdown's choices. */
function sampleFor(option, turn: number) {
	if (option.name === 'scheme') return option.default;
	if (option.type === 'options') return valuesOf(option)[turn % option.options.length];
	if (option.type === 'boolean') return turn % 2 === 0;
	if (option.type === 'dateTime') return `${NEXT_YEAR}-02-01`;
	if (option.type === 'resourceLocator') return locator('198765');
	if (option.type === 'number') return option.default;
	if (/^max/.test(option.name)) return '1000000';
	return option.placeholder.replace(/^e\.g\. /, '');
}

const everyOption = (kind: string, turn = 0) => ({
	showAll: true,
	...Object.fromEntries(optionsOf(kind).map((option) => [option.name, sampleFor(option, turn)])),
});

describeWithShared('against the OpenAPI file', () => {
	const standard = loadStandard();

	test('the nodes reach all 41 operations, and every request validates', async () => {
		const trigger = await fixture.listen();
		for (const kind of valuesOf(field('kind'))) {
			const paymentId = await pay(fixture, { kind, options: { checkFunds: true } });
			const { consentId } = trigger.events.at(-1);
			const reads = [
				'get',
				'getConsent',
				'getDetails',
				...(kind === 'file' ? ['downloadFile', 'downloadReport'] : []),
			];
			for (const read of reads)
				firstItem(await run(fixture, `payment.${read}`, { kind, paymentId, consentId }));
		}
		const reached = standard.reached(fixture.bank.requests);
		expect(standard.names).toHaveLength(41);
		expect(standard.names.filter((name) => !reached.has(name))).toEqual([]);
		expect(standard.problems(fixture.bank.requests)).toEqual([]);
	});

	test('the check notices a missing header and a wrong field', async () => {
		await createLink(fixture);
		const [sent] = posts(fixture, '-consents');
		const broken = {
			...sent,
			headers: { ...sent.headers, 'x-jws-signature': undefined },
			body: sent.body.replace('"1250.50"', '1250.5'),
		};
		expect(standard.problems([broken])).toEqual([
			expect.stringContaining('x-jws-signature is missing'),
			expect.stringContaining('Amount must be string'),
		]);
	});

	test('with every option set, the consent and the submission of every kind validate', async () => {
		await fixture.listen();
		for (const kind of valuesOf(field('kind')))
			await pay(fixture, { kind, payeeBic: 'DEUTDEFF', options: everyOption(kind) });
		expect(posts(fixture, '-consents')).toHaveLength(7);
		expect(standard.problems(fixture.bank.requests)).toEqual([]);
	});

	test('every choice of every option validates', async () => {
		const kind = 'international';
		const turns = Math.max(...optionsOf(kind).map(({ options }) => options?.length ?? 0));
		for (let turn = 0; turn < turns; turn++)
			await createLink(fixture, {
				kind,
				uniqueReference: `T-${turn}`,
				options: everyOption(kind, turn),
			});
		expect(posts(fixture, '-consents').length).toBeGreaterThan(10);
		expect(standard.problems(fixture.bank.requests)).toEqual([]);
	});

	test('every frequency validates with every way to end, for both kinds of standing order', async () => {
		const frequencies = valuesOf(field('frequency'));
		const endings = valuesOf(field('ends'));
		const cases = [
			...frequencies.map((frequency, at) => ({ frequency, ends: endings[at % endings.length] })),
			...valuesOf(field('everyMonths')).map((everyMonths) => ({ everyMonths })),
		];
		for (const kind of ['standingOrder', 'internationalStandingOrder'])
			for (const [at, fields] of cases.entries())
				await createLink(fixture, {
					kind,
					...fields,
					endDate: `${NEXT_YEAR}-12-01`,
					uniqueReference: `F-${at}`,
				});
		expect(posts(fixture, '-consents')).toHaveLength(2 * cases.length);
		expect(standard.problems(fixture.bank.requests)).toEqual([]);
	});
});

test('every text option of every kind finds its way into the request', async () => {
	for (const kind of valuesOf(field('kind'))) {
		const texts = optionsOf(kind).filter(
			({ type, name }) => type === 'string' && !/^max/.test(name),
		);
		const options = everyOption(kind);
		await createLink(fixture, { kind, uniqueReference: 'ALL', options });
		const body = JSON.stringify(lastConsent(fixture));
		expect(texts.length).toBeGreaterThan(5);
		expect(
			texts
				.filter(({ name }) => !body.includes(options[name]))
				.map(({ name }) => `${kind} ${name}`),
		).toEqual([]);
	}
});

/** The example with its placeholders, and the IDs that each caller makes up, left open. */
function pattern(example: unknown) {
	return JSON.parse(JSON.stringify(example), (key, value) =>
		/^REPLACE/.test(String(value)) ||
		/^(InstructionIdentification|EndToEndIdentification|ConsentId)$/.test(key)
			? expect.any(String)
			: value,
	);
}

describeWithShared("the bank's examples", () => {
	const example = (name: string) => readExample(`payments/${name}.json`);
	const acme = (payeeAccountNumber: string) => ({
		amount: '55.60',
		payeeName: 'ACME Inc',
		payeeBranchCode: locator('198765'),
		payeeAccountNumber,
	});
	const terms = {
		amount: 55.6,
		currency: 'ZAR',
		uniqueReference: 'def123',
		consentId: '01HCY05JA2ENJQ2GQXQH0NSG5H',
		status: PAID,
		paid: true,
	};

	test('our consent is the example consent', async () => {
		const options = {
			showAll: true,
			description: 'Maintenance Fee',
			paymentContext: 'EcommerceGoods',
			merchantCategoryCode: '5967',
		};
		await createLink(fixture, { ...acme('1028232942'), uniqueReference: 'FRESCO-101', options });
		expect(lastConsent(fixture)).toEqual(pattern(example('consent-create.request.partial')));
	});

	test('our refundable consent has all that the example has', async () => {
		await createLink(fixture, {
			...acme('1009427726'),
			options: { showAll: true, readRefundAccount: true },
		});
		expect(lastConsent(fixture)).toMatchObject(
			pattern(example('consent-create-refundable.request.partial')),
		);
	});

	test('our submission and our refund are the example requests', async () => {
		await fixture.listen();
		const options = {
			showAll: true,
			paymentContext: 'EcommerceMerchantInitiatedPayment',
			merchantCustomerId: '1234567891',
			readRefundAccount: true,
		};
		const paymentId = await pay(fixture, { ...acme('1009427726'), options });
		await refund(fixture, paymentId, { amount: 1, uniqueReference: 'abc refund' });
		expect(JSON.parse(posts(fixture, SUBMISSION.path)[0].body)).toEqual(
			pattern(example('payment-submit.request.partial')),
		);
		expect(JSON.parse(posts(fixture, REFUND.path)[0].body)).toEqual(
			pattern(example('refund-create.request')),
		);
	});

	test('the example payment and the example consent are read', async () => {
		fixture.bank.fault({
			match: { path: 'payments/26381573' },
			body: example('payment-get.response.partial'),
		});
		fixture.bank.fault({
			match: { path: '-consents/' },
			body: example('consent-get.response.partial'),
		});
		const read = { ...terms, payeeName: 'ACME Inc', kind: 'domestic' };
		expect(firstItem(await run(fixture, 'payment.get', { paymentId: '26381573' }))).toEqual({
			...read,
			paymentId: '26381573',
			updatedAt: '2022-12-28T07:14:59+02:00',
		});
		expect(
			firstItem(await run(fixture, 'payment.getConsent', { consentId: terms.consentId })),
		).toEqual({
			...read,
			paymentId: null,
			updatedAt: '2022-12-28T07:09:46+02:00',
			open: false,
			expiresAt: '2023-01-04T07:09:00+02:00',
		});
	});

	test('the example answer to a submission is read, with its refund account', async () => {
		const trigger = await fixture.listen();
		fixture.bank.fault({
			match: SUBMISSION,
			status: 201,
			body: example('payment-submit.response.partial'),
		});
		const link = await createLink(fixture, { amount: '55.60', uniqueReference: 'def123' });
		await fixture.approve(link.approvalUrl);
		expect(trigger.events).toMatchObject([
			{
				...terms,
				consentId: link.consentId,
				paymentId: '26381573',
				refundAccount: '1987650000000001',
			},
		]);
	});

	test('the example answer to a refund is read', async () => {
		fixture.bank.fault({ match: REFUND, body: example('refund-create.response.partial') });
		expect(firstItem(await refund(fixture, '26381573'))).toMatchObject({
			refundId: '01HEW1GFDSBEN956Z9RHTF4FY3',
			paymentId: '26381573',
			status: 'Pending',
			paid: false,
			amount: 100,
			createdAt: expect.stringMatching(/^2023-11-10T09:21:46/),
		});
	});

	test("the summary's consent, payment and event are read", async () => {
		const shape = (text: string) =>
			summaryBodies().find((body) => JSON.stringify(body).includes(text));
		const [payment, paymentId, status] = [
			shape('"DomesticPaymentId"'),
			'DOM-PAY-20240115-001',
			'AcceptedSettlementInProcess',
		];
		const trigger = await fixture.listen();
		fixture.bank.fault({
			match: { path: '-consents' },
			body: shape('"Status":"AwaitingAuthorisation"'),
		});
		expect(await createLink(fixture)).toMatchObject({
			consentId: 'CONS-20240115-0001',
			status: 'AwaitingAuthorisation',
			paid: false,
			amount: 1250.5,
		});

		fixture.bank.fault({ match: SUBMISSION, body: payment });
		await pay(fixture, { uniqueReference: 'INV-2' });
		expect(trigger.events).toMatchObject([
			{
				paymentId,
				status,
				paid: false,
				amount: 1250.5,
				uniqueReference: 'INV-2',
				updatedAt: '2024-01-15T12:35:00+02:00',
			},
		]);

		const other = await fixture.engine.listen({
			node: 'nedbankTrigger',
			parameters: { path: 'other' },
			mode: 'webhook',
		});
		await fixture.engine.restart();
		fixture.bank.fault({ match: { path: paymentId }, body: payment });
		await postEvent(other, JSON.stringify(shape('"eventType"')));
		await other.close();
		expect(other.events).toMatchObject([
			{ event: 'payment.status.updated', paymentId, status, paid: false },
		]);
	});
});
