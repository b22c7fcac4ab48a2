-- name: InsertNonce :exec
INSERT INTO oidc_nonces (nonce_hash, client_public_key, expires_at) VALUES ($1, $2, $3);

-- name: ConsumeNonce :execrows
DELETE FROM oidc_nonces WHERE nonce_hash = @nonce_hash AND client_public_key = @client_public_key AND expires_at > @now;

-- name: DeleteExpiredNonces :execrows
DELETE FROM oidc_nonces WHERE expires_at < $1;
