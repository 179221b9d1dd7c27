import type { IDataObject } from 'n8n-workflow';

import { carriedIn, namesCompany } from '../../../shared/report/carried';
import type { Findings } from '../../../shared/report/figures';
import { companyOf, companyOption } from '../../../shared/report/item';
import { textAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import type { ListOperation } from '../../operation';
import { groupOf } from './group';
import { reportItem } from './output';

const WHAT_IT_TAKES =
	"Connect Report → Create, with a 'Company Name', or Statement → Summarize, and keep their field `figures`. Join several with a Merge node.";

/** n8n passes a step's input on when the step cannot even start, so any other item is a gap too. */
function gapOf(json: IDataObject, place: string): string {
	const said = textAt(json, 'error', 'error.message')?.replace(/ \[item \d+\]$/, '');
	if (!said) return `${place} has no figures, so it is not in the total. ${WHAT_IT_TAKES}`;
	const advice = textAt(json, 'message')?.replace(/ ?Details: .*$/, '');
	const what = namesCompany(said) ? said : `${place} could not be made. ${said}`;
	return [
		`${what.replace(/\.$/, '')}.`,
		'It is not in the total.',
		advice && `Open its step in n8n. ${advice}`,
	]
		.filter(Boolean)
		.join(' ');
}

export const combineReports: ListOperation = {
	value: 'combine',
	name: 'Combine',
	action: 'Combine reports',
	description: "Write one mail and one spreadsheet from several companies' balance reports",
	options: [{ ...companyOption, displayName: 'Group Name', placeholder: 'e.g. Karoo Holdings' }],
	async run([items], input) {
		const [companies, failures]: [Findings[], string[]] = [[], []];
		items.forEach(({ json }, at) => {
			const found = carriedIn(json);
			companies.push(...(found?.companies ?? []));
			failures.push(...(found?.failures ?? [gapOf(json, `Report ${at + 1} of ${items.length}`)]));
		});
		if (!items.some(({ json }) => json.error || carriedIn(json)))
			throw badValue('None of the items is a report with its figures', WHAT_IT_TAKES);
		return [[await reportItem(groupOf(companyOf(input), companies, failures), items, input)]];
	},
};
