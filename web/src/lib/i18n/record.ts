import type english from './en/record';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/record.ts', { eager: true, import: 'default' })
);
