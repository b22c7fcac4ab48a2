import type english from './en/votes';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/votes.ts', { eager: true, import: 'default' })
);
