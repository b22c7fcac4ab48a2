import type english from './en/welcome';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/welcome.ts', { eager: true, import: 'default' })
);
