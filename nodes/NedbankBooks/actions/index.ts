import type { BooksResource } from '../operation';

export const resources: BooksResource[] = [];
