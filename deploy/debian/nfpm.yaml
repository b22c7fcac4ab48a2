# The Debian package. scripts/package sets the variables.
name: galaxy
version: ${VERSION}
version_schema: none
arch: ${ARCH}
section: games
priority: optional
maintainer: The Galaxy authors <root@localhost>
license: MIT
description: |
  server for a slow game of space strategy
  Players design ships, settle planets and fight, at a turn a day for months,
  in a browser. One service runs it all, with a Postgres and a Redis of its own.
depends:
  - passwd
  # Each version by name, or `apt autoremove` would take the one that made the data folder.
  - postgresql-18 | postgresql-17 | postgresql-16 | postgresql-15 | postgresql (>= 15)
  - redis-server
recommends:
  - ca-certificates
contents:
  - { src: "${PROGRAMS}/galaxy", dst: /usr/bin/galaxy, expand: true, file_info: { mode: 0755 } }
  - { src: "${PROGRAMS}/galaxy-engine", dst: /usr/bin/galaxy-engine, expand: true, file_info: { mode: 0755 } }
  - { src: "${PROGRAMS}/galaxy-play", dst: /usr/bin/galaxy-play, expand: true, file_info: { mode: 0755 } }
  - { src: deploy/debian/backup, dst: /usr/lib/galaxy/backup, file_info: { mode: 0755 } }
  - { src: deploy/galaxy.service, dst: /lib/systemd/system/galaxy.service, file_info: { mode: 0644 } }
  - { src: deploy/galaxy.env, dst: /etc/galaxy.env, type: config, file_info: { mode: 0600 } }
  - { src: LICENSE, dst: /usr/share/doc/galaxy/copyright, file_info: { mode: 0644 } }
  - { src: docs/*.md, dst: /usr/share/doc/galaxy/, file_info: { mode: 0644 } }
scripts:
  preinstall: deploy/debian/preinst
  postinstall: deploy/debian/postinst
  preremove: deploy/debian/prerm
  postremove: deploy/debian/postrm
