import type english from './en/moderation';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/moderation.ts', { eager: true, import: 'default' })
);
