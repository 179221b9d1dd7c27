import type { Resource } from '../../../shared/actionNode';
import { createImportFile } from './create.operation';
import { getImportFile } from './get.operation';

export const importFile: Resource = {
	value: 'importFile',
	name: 'Import File',
	operations: [createImportFile, getImportFile],
};
