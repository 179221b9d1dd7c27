import { SAMPLE } from '../../../practice-bank';
import { outputOfSuccess, type Stage } from '../support/stage';
import { startStandIn } from '../support/standIn';
import {
	ALL_BALANCES,
	chain,
	added,
	START,
	type Step,
	TRANSFER,
} from '../../../testkit/n8n/workflows';

const LANGCHAIN = '@n8n/n8n-nodes-langchain';

/** Stands in for a chat model: it calls its one tool, then repeats what the tool said. */
function completion(body: string, toolInput: object) {
	const { messages, tools } = JSON.parse(body);
	const said = messages.find(({ role }) => role === 'tool');
	const call = { name: tools[0].function.name, arguments: JSON.stringify(toolInput) };
	const message = said
		? { content: `The tool said: ${said.content}` }
		: { content: null, tool_calls: [{ id: 'call_1', type: 'function', function: call }] };
	const finish_reason = said ? 'stop' : 'tool_calls';
	return {
		id: 'completion',
		choices: [{ index: 0, finish_reason, message: { role: 'assistant', ...message } }],
		usage: { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 },
	};
}

export function agent(stage: Stage) {
	async function answerWith(tool: Step, toolInput = {}) {
		const { api } = stage;
		const model = await startStandIn((body) => completion(body, toolInput));
		const openAiApi = await api.createCredential('openAiApi', { apiKey: 'none', url: model.url });
		const draft = chain(START, {
			name: 'Agent',
			type: `${LANGCHAIN}.agent`,
			typeVersion: 3.1,
			parameters: { promptType: 'define', text: 'Use your tool.', options: {} },
		});
		draft.nodes.push(tool, {
			name: 'Model',
			type: `${LANGCHAIN}.lmChatOpenAi`,
			typeVersion: 1.2,
			credentials: { openAiApi },
		});
		const into = (type: string) => ({ [type]: [[{ node: 'Agent', type, index: 0 }]] });
		Object.assign(draft.connections, {
			Model: into('ai_languageModel'),
			[tool.name]: into('ai_tool'),
		});
		const { id } = await api.createWorkflow(draft);
		const execution = await api.runWorkflow(id).finally(model.close);
		return outputOfSuccess(execution, 'Agent')[0].output;
	}

	const transferTool = (uniqueReference: string, options = {}) =>
		added('EftTool', stage.app, {
			...TRANSFER,
			amount: "={{ $fromAI('amount') }}",
			uniqueReference,
			options,
		});

	test('reads a balance through the tool', async () => {
		const tool = added('AccountsTool', await stage.newCustomer('accounts'), ALL_BALANCES);
		expect(await answerWith(tool)).toContain(String(SAMPLE.accounts.savings.balance / 100));
	});

	test('is told that a list was cut', async () => {
		const accounts = { resource: 'account', operation: 'getAll', limit: 2 };
		const tool = added('AccountsTool', await stage.newCustomer('accounts'), accounts);
		expect(await answerWith(tool)).toContain('there are more than the 2 that follow');
	});

	test('is refused a transfer', async () => {
		expect(await answerWith(transferTool('AGENT-1'), { amount: '50' })).toContain(
			'An AI agent may not move money',
		);
		expect(stage.booked('AGENT-1')).toEqual([]);
	});

	test('may pay up to the maximum once the author allows it', async () => {
		const tool = transferTool('AGENT-2', { allowAgent: true, maxPerPayment: '100' });
		expect(await answerWith(tool, { amount: '101' })).toContain('Maximum per Payment');
		await answerWith(tool, { amount: '100' });
		expect(stage.booked('AGENT-2')).toEqual([10_000]);
	});
}
