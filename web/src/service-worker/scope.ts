/// <reference lib="webworker" />

/** `self`, which the types of the rest of the client take for a window. */
export const scope = self as unknown as ServiceWorkerGlobalScope;
