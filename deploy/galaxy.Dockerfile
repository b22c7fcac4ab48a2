# The production image: the static binary of `make image` and nothing else. Trusted certificates and
# time zones are compiled in.
FROM scratch
COPY galaxy /galaxy
# `galaxy restore -` needs somewhere to put its input.
COPY --chown=65532:65532 tmp /tmp
USER 65532:65532
ENTRYPOINT ["/galaxy"]
