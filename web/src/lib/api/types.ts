import type { operations } from './generated/openapi';

export type MessageType = Extract<keyof operations, `${'user' | 'lobby' | 'diplomail'}.${string}`>;

type Json<Part> = Part extends { content: { 'application/json': infer Body } } ? Body : unknown;
type Present<Part> = [NonNullable<Part>] extends [never] ? unknown : NonNullable<Part>;

/** The gateway spreads one flat payload over the route's path, query and body. */
export type Payload<Type extends MessageType> = Present<operations[Type]['parameters']['path']> &
	Present<operations[Type]['parameters']['query']> &
	Json<Present<operations[Type]['requestBody']>>;

type Success<Responses> = Responses[keyof Responses & (200 | 201 | 202 | 204)];
export type Answer<Type extends MessageType> = Json<Success<operations[Type]['responses']>>;

/** One entry of a list's answer. */
export type Item<Type extends MessageType> = Answer<Type> extends { items: (infer Entry)[] } ? Entry : never;

export type Account = Answer<'user.account.get'>;
