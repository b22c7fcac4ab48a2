import type { HandleClientError } from '@sveltejs/kit';

/** A mistyped address is the visitor's slip, not a fault for the console. */
export const handleError: HandleClientError = ({ error, status }) => {
	if (status !== 404) console.error(error);
};
