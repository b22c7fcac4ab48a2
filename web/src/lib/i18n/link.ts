import type english from './en/link';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/link.ts', { eager: true, import: 'default' })
);
