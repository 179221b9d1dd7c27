import type { INodeExecutionData } from 'n8n-workflow';

import type { ItemInput } from '../../../shared/operation/input';
import { carried } from '../../../shared/report/carried';
import type { Report } from '../../../shared/report/figures';
import { filesOf, summaryOf } from '../../../shared/report/item';
import { notesOf } from '../../../shared/report/words';

/** The one item that Report → Create gives too. */
export async function reportItem(
	report: Report,
	items: INodeExecutionData[],
	input: ItemInput,
): Promise<INodeExecutionData> {
	for (const note of notesOf(report)) input.warn(note);
	return {
		json: { ...summaryOf(report), ...carried(report) },
		binary: await filesOf(report, input),
		pairedItem: items.map((_, item) => ({ item })),
	};
}
