import { PollContext } from 'n8n-core';
import type { IDataObject } from 'n8n-workflow';
import type { LoadedPackage } from './package';
import { jsonOf } from './run';
import { currentEngine, type EngineState, storedCopy } from './state';
import { additionalDataFor, type NodeSpec, type PlacedNode, placeNode } from './workflow';

export interface PollerOptions extends NodeSpec {
	staticData?: IDataObject;
	/** As under n8n's durable scheduler: each poll starts from what was saved, with this much time. */
	durableBudgetMs?: number;
}

/**
 * A published workflow that starts with a polling trigger. As in n8n, static data lives in
 * memory between polls and is saved only on publishing (the first poll) and when a poll emits,
 * so `engine.restart()` loses what a quiet poll noted.
 */
export class Poller {
	/** The whole workflow's static data. */
	private saved?: IDataObject;
	private nodeId?: string;
	private workflowId?: string;
	private active?: { code: LoadedPackage; placed: PlacedNode; hasPolled: boolean };

	constructor(
		private readonly state: EngineState,
		private options: PollerOptions,
	) {}

	/** The node's static data as the next poll will see it. */
	get staticData(): IDataObject {
		const { workflow, node } = this.activate().placed;
		return workflow.getStaticData('node', node);
	}

	/** `manual` is Fetch Test Event, which works on a copy of the saved static data. */
	async poll({ manual = false } = {}): Promise<IDataObject[] | null> {
		if (manual) return await this.call(this.load(), 'manual');
		const active = this.activate();
		const isDurable = active.hasPolled && this.options.durableBudgetMs !== undefined;
		const placed = isDurable ? this.load() : active.placed;
		const items = await this.call(
			placed,
			'trigger',
			isDurable ? this.options.durableBudgetMs : undefined,
		);
		if (this.active === active && (items || !active.hasPolled)) {
			this.saved = storedCopy(placed.workflow.staticData);
		}
		active.hasPolled = true;
		return items;
	}

	/** Publishes the workflow again. The node keeps its ID, and its data stays under the old name. */
	rename(nodeName: string): void {
		this.options = { ...this.options, nodeName };
		this.active = undefined;
	}

	private load(): PlacedNode {
		const placed = placeNode(this.state, this.options, { staticData: this.options.staticData });
		placed.node.id = this.nodeId ??= placed.node.id;
		placed.workflow.id = this.workflowId ??= placed.workflow.id;
		if (this.saved) placed.workflow.overrideStaticData(storedCopy(this.saved));
		return placed;
	}

	private activate(): NonNullable<Poller['active']> {
		if (this.active?.code !== this.state.package) {
			this.active = { code: this.state.package, placed: this.load(), hasPolled: false };
		}
		return this.active;
	}

	private async call(
		{ workflow, node, type }: PlacedNode,
		mode: 'manual' | 'trigger',
		budgetMs?: number,
	): Promise<IDataObject[] | null> {
		return await currentEngine.run(this.state, async () => {
			if (!type.poll) throw new Error(`${node.type} is not a polling trigger`);
			const data = additionalDataFor(this.state, mode);
			const activation = mode === 'manual' ? 'manual' : 'activate';
			const context = new PollContext(workflow, node, data, mode, activation);
			if (budgetMs) Object.assign(context, { getPollBudgetMs: () => budgetMs });
			const output = await type.poll.call(context);
			return output && jsonOf(output.flat());
		});
	}
}
