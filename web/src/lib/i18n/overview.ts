import type english from './en/overview';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/overview.ts', { eager: true, import: 'default' })
);
