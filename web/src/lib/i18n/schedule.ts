import type english from './en/schedule';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/schedule.ts', { eager: true, import: 'default' })
);
