import type english from './en/auth';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/auth.ts', { eager: true, import: 'default' })
);
