import { createContext } from 'svelte';

/** How the view around the mail colours each race, so that a race looks the same in both. */
export const [getColorOf, setColorOf] = createContext<(race: string) => string>();
