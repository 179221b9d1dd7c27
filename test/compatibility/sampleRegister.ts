import { DataTable } from '../../testkit/dataTables/tables';
import { startFixture } from '../../testkit/fixture';
import { MINUTE_MS } from '../register/support';

/** For each test: the business has this saved register and these marks, ten minutes after they were made. */
export function useSample({ office, credential, switchRegister }, sample, settings = {}) {
	beforeEach(async () => {
		await office.close();
		office.later(Date.parse(sample.madeAt) + 10 * MINUTE_MS - Date.now());
		Object.assign(office, await startFixture({ ...sample.app, firstNumber: 90_000_000 }));
		const table = new DataTable(sample.name, sample.columns);
		table.rows = structuredClone(sample.rows);
		office.tables.tables.push(table);
		switchRegister(true);
		Object.assign(credential(), settings, { registerTable: `${table.id} ${sample.name}` });
		for (const [key, data] of Object.entries(sample.marks))
			office.engine.processed.set(key, { mode: 'entries', data: [...data] });
	});
}
