import type english from './en/shell';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/shell.ts', { eager: true, import: 'default' })
);
