export type ConnectionState = 'connecting' | 'online' | 'offline';

/** The health of the event stream, which is also the best sign that the server can be reached. */
export const connection = $state<{ state: ConnectionState }>({ state: 'connecting' });
