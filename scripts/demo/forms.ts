import { type Execution, hasEnded } from '../../testkit/n8n/execution';
import { waitFor } from '../../testkit/n8n/child';
import type { Demo, ExampleName } from './examples';

/** One answer for each field, in the form's order. */
export type Answers = Array<string | File>;

export interface FormPage {
	html: string;
	/** As it stood when the page was shown. */
	execution: Execution;
	/** Fills in this page and gives the next. */
	submit(answers: Answers): Promise<FormPage>;
}

async function call({ n8n }: Demo, url: string, answers?: Answers): Promise<string> {
	const login = Buffer.from(`${n8n.login.email}:${n8n.login.password}`).toString('base64');
	const body = answers && new FormData();
	answers?.forEach((answer, index) => body?.append(`field-${index}`, answer));
	const response = await fetch(url, {
		method: body ? 'POST' : 'GET',
		headers: { authorization: `Basic ${login}` },
		body,
	});
	const text = await response.text();
	if (!response.ok) throw new Error(`The form answered ${response.status}: ${text.slice(0, 300)}`);
	return text;
}

/** Waits until the execution has ended, or has paused at a step after `leftStep`. */
export async function nextPause({ n8n }: Demo, id: string, leftStep?: string): Promise<Execution> {
	const paused = async (): Promise<Execution | false> => {
		const execution = await n8n.api.getExecution(id);
		const isWaiting =
			execution.status === 'waiting' && execution.data.resultData.lastNodeExecuted !== leftStep;
		return (isWaiting || hasEnded(execution)) && execution;
	};
	const execution = await waitFor(`execution ${id} to pause or end`, paused, 180_000);
	if (execution.error) throw new Error(`The workflow stopped: ${execution.error.message}`);
	return execution;
}

async function pageAt(demo: Demo, url: string, leftStep?: string): Promise<FormPage> {
	const id = new URL(url).pathname.split('/')[2];
	const execution = await nextPause(demo, id, leftStep);
	return {
		execution,
		html: await call(demo, url),
		async submit(answers): Promise<FormPage> {
			await call(demo, url, answers);
			return await pageAt(demo, url, execution.data.resultData.lastNodeExecuted);
		},
	};
}

/** Sends an example's first form, as a browser does, and gives n8n's answer. */
export async function postForm(demo: Demo, name: ExampleName, answers: Answers): Promise<string> {
	return await call(demo, String(demo.examples[name].formUrl), answers);
}

/** Sends the first form of an example that has further pages, and gives the next one. */
export async function submitForm(
	demo: Demo,
	name: ExampleName,
	answers: Answers,
): Promise<FormPage> {
	const answer = JSON.parse(await postForm(demo, name, answers)) as { formWaitingUrl: string };
	return await pageAt(demo, answer.formWaitingUrl);
}
