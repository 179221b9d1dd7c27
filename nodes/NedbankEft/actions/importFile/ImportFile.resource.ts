import type { Resource } from '../../../shared/actionNode';
import { createImportFile } from './create.operation';

export const importFile: Resource = {
	value: 'importFile',
	name: 'Import File',
	operations: [createImportFile],
};
