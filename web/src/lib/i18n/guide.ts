import type english from './en/guide';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/guide.ts', { eager: true, import: 'default' })
);
