import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { REPOSITORY } from '../../testkit/docs/links';
import { surfaceOf } from '../../testkit/compatibility/surface';
import { loadPackage } from '../../testkit/engine/package';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';

const JARGON = /\b(intents?|light tokens?|PISP|idempoten\w+)\b/i;
const BLAME = /\b(error|problem|failure|mistake)s?\b/i;
const SHOWN = ['displayName', 'description', 'hint', 'placeholder', 'action', 'errorMessage'];
const SMALL_WORDS = /^(a|an|and|as|at|but|by|for|from|if|in|of|on|or|per|the|to|with)$/;

let descriptions;
/** Every object in the descriptions, and those of them that are fields. */
let [parts, fields]: any[][] = [];

function within(value) {
	if (typeof value !== 'object' || value === null) return [];
	return [value, ...Object.values(value).flatMap(within)];
}

beforeAll(async () => {
	({ descriptions } = await loadPackage(process.env.ENGINE_PACKAGE_ROOT));
	parts = within(descriptions);
	fields = parts.filter((part) => part.displayName && 'default' in part && part.type !== 'hidden');
});

/** The distinct texts that break a rule. There must be some to check. */
function breaking(texts, isRight) {
	expect(texts.length).toBeGreaterThan(0);
	return [...new Set(texts.filter((text) => !isRight(text)))];
}

const choices = () => parts.filter((part) => 'name' in part && 'value' in part);

/** Every piece of text in the nodes' code that has several words: messages, pages and hints. */
function phrasesInSource() {
	const phrases = [];
	const visit = (node) => {
		if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) phrases.push(node.text);
		ts.forEachChild(node, visit);
	};
	for (const file of ts.sys.readDirectory(join(PROJECT_ROOT, 'nodes'), ['.ts']))
		visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
	return phrases.filter((text) => text.includes(' '));
}

describe('words on the screen', () => {
	test('no field, choice or message uses API jargon', () => {
		const texts = parts.flatMap((part) => SHOWN.map((key) => part[key])).filter(Boolean);
		const all = [...texts, ...choices().map(({ name }) => name), ...phrasesInSource()];
		expect(breaking(all, (text) => !JARGON.test(text))).toEqual([]);
	});

	test('no message says error, problem, failure or mistake', () => {
		// n8n's own setting and output key have to be called by their names.
		const isRight = (text) => !BLAME.test(text.replace(/'On Error'|'error'/g, ''));
		expect(breaking(phrasesInSource(), isRight)).toEqual([]);
	});

	test('placeholders start with "e.g."', () => {
		// On a collection, the placeholder is the label of its button.
		const inputs = fields.filter(({ type }) => !/collection$/i.test(type));
		const texts = inputs
			.flatMap((one) => [one, ...(one.modes ?? [])])
			.map((one) => one.placeholder);
		expect(breaking(texts.filter(Boolean), (text) => text.startsWith('e.g. '))).toEqual([]);
	});

	test('descriptions of toggles start with "Whether"', () => {
		const texts = fields.filter(({ type }) => type === 'boolean').map((one) => one.description);
		expect(breaking(texts, (text) => text?.startsWith('Whether '))).toEqual([]);
	});

	test('labels and choices are in Title Case', () => {
		const labels = fields.filter(({ type }) => type !== 'notice').map((one) => one.displayName);
		const isTitle = (text) =>
			text
				.split(' ')
				.every(
					(word, at) => !/^\(?[a-z]/.test(word) || word === 'n8n' || (at && SMALL_WORDS.test(word)),
				);
		// Output keys are offered as they are spelled.
		const keys = new Set(
			fields.flatMap(({ name, options }) => (name === 'outputFields' && options) || []),
		);
		const names = choices()
			.filter((one) => !keys.has(one))
			.map(({ name }) => name);
		expect(breaking([...labels, ...names], isTitle)).toEqual([]);
	});

	test('a field that shows credentials is shown by no other, which the editor would then hide', () => {
		const choosers = Object.values<any>(descriptions.nodes).flatMap(
			({ credentials, properties }) => {
				const names = (credentials ?? []).flatMap((one) =>
					Object.keys(one.displayOptions?.show ?? {}),
				);
				return properties.filter(({ name }) => name === 'authentication' && names.includes(name));
			},
		);
		expect(breaking(choosers, ({ displayOptions }) => !displayOptions?.show)).toEqual([]);
	});

	test('Options are in alphabetical order', () => {
		const lists = fields
			.filter(({ type }) => type === 'collection')
			.map(({ options }) => options.map(({ displayName }) => displayName));
		const isSorted = (list) => list.every((one, at) => !at || list[at - 1].localeCompare(one) <= 0);
		expect(breaking(lists, isSorted)).toEqual([]);
	});
});

describe('finding a node and its manual', () => {
	const nodes = () => Object.values<any>(descriptions.nodes);
	const isPageOfManual = (url) => {
		const prefix = `${REPOSITORY}/blob/main/`;
		return url.startsWith(prefix) && existsSync(join(PROJECT_ROOT, url.slice(prefix.length)));
	};

	test('every node has a subtitle, and is found by "bank" and "South Africa"', () => {
		for (const { subtitle, codex } of nodes()) {
			expect(subtitle).toBeTruthy();
			expect(codex.alias).toEqual(expect.arrayContaining(['bank', 'South Africa']));
		}
	});

	test.each([
		['EFT', 'nedbankEft'],
		['Greenbacks', 'nedbankRewards'],
		['MobiMoney', 'nedbankWallet'],
		['pay suppliers', 'nedbankEft'],
		['bank statement', 'nedbankBooks'],
	])('a search for %s finds %s', (word, node) => {
		expect(descriptions.nodes[node].codex.alias).toContain(word);
	});

	test('every Docs link opens a page of the manual, in one repository', () => {
		const urls = [
			...nodes().map(({ codex }) => codex.resources.primaryDocumentation[0].url),
			...Object.values<any>(descriptions.credentials).map((one) => one.documentationUrl),
		];
		expect(breaking(urls, isPageOfManual)).toEqual([]);
	});
});

describe('the names that were fixed before the first release', () => {
	const LINK = 'amount payeeName payeeBranchCode* payeeAccountNumber uniqueReference';
	const APP = 'clientId clientSecret baseUrl';

	// A star marks a picker with the modes "list" and "id".
	test.each([
		['nedbankApi', `${APP} businessBaseUrl redirectUrl`],
		['nedbankOAuth2Api', 'clientId baseUrl product consentId'],
		['nedbankTrigger@1', 'path'],
		['nedbankAccounts@1 account.getAll', 'returnAll limit'],
		['nedbankAccounts@1 account.get', 'accountId*'],
		['nedbankAccounts@1 balance.get', 'accountId*'],
		['nedbankAccounts@1 transaction.getAll', 'accountId* returnAll limit'],
		['nedbankPayments@1 payment.createLink', LINK],
		['nedbankPayments@1 payment.get', 'paymentId'],
		['nedbankPayments@1 refund.get', 'refundId'],
		['nedbankEft@1 transfer.create', `${LINK} fromAccountNumber fromAccountHolder`],
		['nedbankRewards@1 balance.get', 'rewardsAccountId*'],
		['nedbankWallet@1 referenceData.getAll', 'list'],
		['nedbankApi', 'registerUrl registerApiKey'],
		['nedbankAccounts@1 report.create', 'simplify'],
		['nedbankPayments@1.1 register.getAll', 'returnAll limit'],
		['nedbankPayments@1.1 register.resolve', 'uniqueReference'],
		['nedbankPayments@1.1 paymentPage.create', LINK],
		['nedbankPayments@1.1 paymentPage.cancel', 'uniqueReference'],
		['nedbankEft@1.1 transfer.create', 'sendInEditor'],
		['nedbankEft@1.1 importFile.create', `${LINK} fromAccountNumber fromAccountHolder`],
		['nedbankBooks@1 paymentList.read', 'binaryPropertyName'],
		['nedbankBooks@1 statement.read', 'binaryPropertyName'],
		['nedbankBooks@1 statement.export', 'format'],
		['nedbankBooks@1 invoice.match', 'invoiceNumberField invoiceAmountField customerField'],
	])('%s has %s', (place, names) => {
		const surface = surfaceOf(descriptions);
		// What works on all items at once has no 'Items at a Time'.
		const common = /^(?!nedbankBooks).* (?!importFile)/.test(place)
			? ['simplify', 'options.concurrency']
			: [];
		const exists = (name) => {
			const facts = surface.get(`field ${place} ${name.replace('*', '')}`);
			return facts && (!name.endsWith('*') || (facts.has('mode=list') && facts.has('mode=id')));
		};
		expect(breaking([...names.split(' '), ...common], exists)).toEqual([]);
	});

	test.each([
		['credential nedbankOAuth2Api', 'extends=oAuth2Api'],
		['field nedbankOAuth2Api product', 'choice=accounts choice=customers choice=rewards'],
		['field nedbankAccounts@1 authentication', 'default="oAuth2" choice=business'],
		['field nedbankPayments@1 payment.createLink kind', 'default="domestic"'],
		['field nedbankWallet@1 referenceData.getAll list', 'choice=incomeTypes'],
	])('%s has %s', (name, facts) => {
		const found = [...surfaceOf(descriptions).get(name)];
		expect(found).toEqual(expect.arrayContaining(facts.split(' ')));
	});
});
