-- The fence keeps out the processes of a release that cannot share this database. See fence.go, which fills in {generation}.

CREATE OR REPLACE FUNCTION require_generation() RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    speaks integer := nullif(current_setting('galaxy.generation', true), '');
BEGIN
    -- The first release names no generation, but is known by this time-out: it sends 30 s as it connects, and sets 10 s
    -- while it holds a game's lock. psql and other tools pass.
    IF speaks IS NULL AND current_setting('idle_in_transaction_session_timeout') IN ('30s', '10s') THEN
        SELECT 1 INTO speaks FROM pg_settings WHERE name = 'idle_in_transaction_session_timeout'
            AND (setting, source) IN (('30000', 'client'), ('10000', 'session'));
    END IF;
    IF speaks < {generation} THEN
        -- Every release takes class 57 for "unavailable", so its players are told to try again.
        RAISE USING ERRCODE = '57G01', MESSAGE =
            'a newer galaxy has upgraded this database, and this older one can no longer use it: stop this process and start the new release in its place';
    END IF;
END $$;

CREATE OR REPLACE FUNCTION fence_write() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM require_generation();
    RETURN NULL;
END $$;

-- Every release asks for max(version_id) as it starts. That is the one place at which the first can be made to exit.
CREATE OR REPLACE FUNCTION fence_start(latest bigint, version bigint) RETURNS bigint LANGUAGE plpgsql AS $$
BEGIN
    PERFORM require_generation();
    RETURN greatest(latest, version);
END $$;

DO $$
BEGIN
    IF to_regtype('schema_version') IS NULL THEN
        CREATE DOMAIN schema_version AS bigint;
        CREATE AGGREGATE max(schema_version) (SFUNC = fence_start, STYPE = bigint);
        ALTER TABLE goose_db_version ALTER version_id TYPE schema_version;
    END IF;
END $$;
