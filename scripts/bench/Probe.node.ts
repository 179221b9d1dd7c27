import type {
	IDataObject,
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';

/** Needs n8n started with `--expose-gc`. */
function heapInUse(): number {
	(globalThis as { gc?: () => void }).gc?.();
	return process.memoryUsage().heapUsed;
}

async function barePool(
	context: IExecuteFunctions,
	{ url, headers, width }: IDataObject,
): Promise<IDataObject[]> {
	const answers = new Array<IDataObject>(context.getInputData().length);
	let next = 0;
	const worker = async (): Promise<void> => {
		for (let at = next++; at < answers.length; at = next++) {
			answers[at] = (await context.helpers.httpRequest({
				url: String(url),
				headers: headers as IDataObject,
			})) as IDataObject;
		}
	};
	await Promise.all(Array.from({ length: Number(width) }, worker));
	return answers;
}

const filled = new Set<string | undefined>();

/** Fills the workflow's deduplication store on its first run. */
async function fill(context: IExecuteFunctions, { count }: IDataObject): Promise<IDataObject[]> {
	const { id } = context.getWorkflow();
	if (!filled.has(id)) {
		filled.add(id);
		const entries = Array.from({ length: Number(count) }, (_entry, at) => `filler ${at}`);
		await context.helpers.checkProcessedAndRecord(entries, 'workflow', { mode: 'entries' });
	}
	return [{}];
}

const JOBS: Record<
	string,
	(context: IExecuteFunctions, settings: IDataObject) => IDataObject[] | Promise<IDataObject[]>
> = {
	rows: (_context, { count }) => Array.from({ length: Number(count) }, (_row, row) => ({ row })),
	heap: () => [{ heap: heapInUse() }],
	pool: barePool,
	fill,
	tally(context, { keep, weigh }) {
		const items = context.getInputData().map(({ json }) => json);
		const good = items.filter((json) => !json.error);
		const kept = keep ? good.map((json) => json[String(keep)]) : [];
		return [{ good: good.length, kept, heap: weigh ? heapInUse() : 0 }];
	},
};

/** The benchmark's own node. A Code node would run in another process, and add its own cost. */
export class Probe implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Probe',
		name: 'probe',
		group: ['transform'],
		version: 1,
		description: 'Makes rows, counts results, and is the bare pool of requests',
		defaults: { name: 'Probe' },
		inputs: ['main'],
		outputs: ['main'],
		properties: [{ displayName: 'Settings', name: 'settings', type: 'string', default: '' }],
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		const settings = JSON.parse(String(this.getNode().parameters.settings)) as IDataObject;
		const results = await JOBS[String(settings.job)](this, settings);
		return [results.map((json) => ({ json, pairedItem: { item: 0 } }))];
	}
}
