import type english from './en/maintenance';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/maintenance.ts', { eager: true, import: 'default' })
);
