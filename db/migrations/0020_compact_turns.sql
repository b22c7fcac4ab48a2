-- +goose Up

-- A compact turn has no rows in reports: they are drawn from its snapshot and these results.
ALTER TABLE turns ADD results bytea[]; -- by race, from 1
ALTER TABLE turns ADD is_difference boolean NOT NULL DEFAULT false; -- snapshot holds only what differs from the turn before

-- Set if commands is compressed, as a bot's order is.
ALTER TABLE orders ADD plain_size integer;

-- Set if the row is a bundle of these battles. Then battle_id is the first, and the witnesses are in the bundle.
ALTER TABLE battles ADD bundled_ids uuid[];
