import type english from './en/common';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/common.ts', { eager: true, import: 'default' })
);
