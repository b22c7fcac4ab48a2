import type english from './en/lobby';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/lobby.ts', { eager: true, import: 'default' })
);
