import { ApiError, DataTable, invalid, type Filter, type Row, type User } from './tables';

export interface Request {
	user: User;
	method: string;
	/** After `/api/v1/data-tables`. */
	path: string;
	query: URLSearchParams;
	body: {
		name: string;
		projectId?: string;
		columns: DataTable['columns'];
		filter: Filter;
		data: Row & Row[];
		returnData?: boolean;
		dryRun?: boolean;
	};
}

export interface Store {
	tables: DataTable[];
	scopes: string[];
	/** As when n8n's size limit is reached: inserts and updates are refused. */
	isFull: boolean;
}

const MOST_ROWS = 250;

function parsed<T>({ query }: Request, name: string): T | undefined {
	return query.has(name) ? (JSON.parse(query.get(name)!) as T) : undefined;
}

function page<T>(request: Request, all: T[]): object {
	const limit = parsed<number>(request, 'limit') ?? 100;
	if (limit > MOST_ROWS) throw new ApiError(400, `request/query/limit must be <= ${MOST_ROWS}`);
	const cursor = Buffer.from(JSON.stringify({ limit, offset: limit })).toString('base64');
	return { data: all.slice(0, limit), nextCursor: all.length > limit ? cursor : null };
}

function reaches(user: User, table: DataTable): boolean {
	return user.isAdmin || user.projectId === table.projectId;
}

function tableAt({ tables }: Store, { path, user }: Request): DataTable {
	const id = path.split('/')[1];
	const table = tables.find((one) => one.id === id);
	if (!table) throw new ApiError(404, `Data table with ID "${id}" not found.`);
	if (!reaches(user, table)) throw new ApiError(403, 'Forbidden');
	return table;
}

function withRoom(store: Store, request: Request): DataTable {
	const table = tableAt(store, request);
	if (store.isFull) throw invalid('Data table size limit exceeded: 200MB used, limit is 200MB');
	return table;
}

const described = ({ id, name, columns, projectId, createdAt }: DataTable): object => ({
	id,
	name,
	columns,
	projectId,
	createdAt,
});

type Route = [scope: string, answer: (store: Store, request: Request) => unknown];

const ROUTES: Record<string, Route> = {
	'GET ': [
		'dataTable:list',
		({ tables }, request) => {
			const part = parsed<{ name?: string }>(request, 'filter')?.name?.toLowerCase() ?? '';
			const named = tables.filter(
				(table) => reaches(request.user, table) && table.name.toLowerCase().includes(part),
			);
			return page(request, named.map(described));
		},
	],
	'POST ': [
		'dataTable:create',
		({ tables }, { user, body: { name, columns, projectId } }) => {
			if (projectId) throw new ApiError(400, `Project with ID "${projectId}" not found`);
			if (tables.some((table) => table.name === name && table.projectId === user.projectId))
				throw new ApiError(409, `Data table with name '${name}' already exists in this project`);
			return described(tables[tables.push(new DataTable(name, columns, user.projectId)) - 1]);
		},
	],
	'GET /rows': [
		'dataTableRow:read',
		(store, request) => {
			const rows = tableAt(store, request).matching(parsed(request, 'filter'));
			const direction = request.query.get('sortBy') === 'id:desc' ? -1 : 1;
			rows.sort((a, b) => direction * (Number(a.id) - Number(b.id)));
			return page(request, rows);
		},
	],
	'POST /rows': [
		'dataTableRow:create',
		(store, request) => {
			withRoom(store, request).insert(request.body.data);
			return { success: true, insertedRows: request.body.data.length };
		},
	],
	'PATCH /rows/update': [
		'dataTableRow:update',
		(store, request) => {
			const { filter, data, returnData, dryRun = false } = request.body;
			if (!filter.filters.every((term) => term.condition))
				throw new ApiError(400, "request/body/filter must have required property 'condition'");
			const rows = withRoom(store, request).update(filter, data, dryRun);
			return returnData || dryRun ? rows : true;
		},
	],
	'DELETE /rows/delete': [
		'dataTableRow:delete',
		(store, request) => {
			tableAt(store, request).remove(parsed<Filter>(request, 'filter')!);
			return true;
		},
	],
};

export const ALL_SCOPES = Object.values(ROUTES).map(([scope]) => scope);

/** The calls of n8n's public API that the register makes. */
export function answer(store: Store, request: Request): unknown {
	const route = ROUTES[`${request.method} ${request.path.replace(/^\/\w+/, '')}`];
	if (!route) throw new ApiError(404, 'not found');
	if (!store.scopes.includes(route[0])) throw new ApiError(403, 'Forbidden');
	return route[1](store, request);
}
