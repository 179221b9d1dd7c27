import type { Resource } from '../../../shared/actionNode';
import { createReport } from './create.operation';

export const report: Resource = { value: 'report', name: 'Report', operations: [createReport] };
