import { outputOf } from '../../testkit/n8n/api';
import { startN8n } from '../../testkit/n8n/server';
import { Stage } from './support/stage';
import { added, builtIn, TRANSFER } from '../../testkit/n8n/workflows';

/* Only a real n8n shows what a sub-workflow is told about the run that called it. */

const stage = new Stage();
const CALLED = builtIn('Called', 'executeWorkflowTrigger', { inputSource: 'passthrough' }, 1.1);

beforeAll(async () => await stage.open(startN8n));
afterAll(async () => await stage.close());

function pay(uniqueReference, more = {}) {
	const parameters = { ...TRANSFER, amount: '10', uniqueReference, ...more };
	return added('Eft', stage.app, parameters, { typeVersion: 1.1 });
}

/** A step that reaches `step` through two sub-workflows. */
async function twoDeep(step) {
	const call = async (inner) => {
		const workflowId = { __rl: true, mode: 'id', value: await stage.publish(CALLED, inner) };
		return builtIn('Call', 'executeWorkflow', { workflowId, options: {} }, 1.2);
	};
	return await call(await call(step));
}

test('a run from the editor sends nothing, in a sub-workflow either', async () => {
	for (const step of [pay('HERE'), await twoDeep(pay('BELOW'))])
		expect(await stage.output(step)).toMatchObject([{ dryRun: true, outcome: 'notSent' }]);
	expect(stage.bank.ledger).toEqual([]);
});

test('with the switch on it sends', async () => {
	const step = await twoDeep(pay('SWITCHED', { sendInEditor: true }));
	expect(await stage.output(step)).toMatchObject([{ outcome: 'sent' }]);
});

test('a published run sends through its sub-workflows', async () => {
	const hook = builtIn('Hook', 'webhook', { path: 'pay', responseMode: 'lastNode' }, 2);
	await stage.publish(hook, await twoDeep(pay('PUBLISHED')));
	const response = await fetch(`${stage.n8n.url}/webhook/pay`);
	expect(await response.json()).toMatchObject({ outcome: 'sent', repeat: false });
});

test('a run that carries on past an unknown payment is marked', async () => {
	stage.bank.fault({ match: { path: '/instant-eft' }, drop: 'after', times: 9 });
	const step = { ...pay('LOST', { sendInEditor: true }), onError: 'continueRegularOutput' };
	const execution = await stage.run(step);
	expect(outputOf(execution, 'Eft')).toMatchObject([{ details: { outcome: 'unknown' } }]);
	expect(execution.data.resultData.metadata).toEqual({ nedbankOutcome: 'unknown' });
	expect(execution.data.resultData.runData.Eft[0].hints).toMatchObject([{ type: 'danger' }]);
});
