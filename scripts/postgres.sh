#!/usr/bin/env bash
# `scripts/postgres.sh COMMAND...` runs a command with a throw-away PostgreSQL on loopback, which
# OLC_TEST_DATABASE_URL names.
set -euo pipefail

bin=$(find /usr/lib/postgresql -name initdb -printf '%h\n' 2>/dev/null | sort -V | tail -1 || true)
[ -n "$bin" ] || bin=$(pg_config --bindir)
folder=$(mktemp -d)
password=$(node -p 'crypto.randomUUID()')
echo "$password" >"$folder/password"
port=$(node -e 'const it = net.createServer().listen(0, "127.0.0.1", () => {
  console.log(String(it.address().port)); it.close(); })')

# PostgreSQL will not run as root.
as=()
if [ "$(id -u)" = 0 ]; then
  chown -R postgres "$folder"
  as=(runuser -u postgres --)
fi
pg() { (cd "$folder" && "${as[@]}" "$bin/$1" -D data "${@:2}" >/dev/null); }
trap 'pg pg_ctl -m immediate stop || true; rm -rf "$folder"' EXIT

pg initdb -U olc --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync
# The data is thrown away, so it need not reach the disk.
pg pg_ctl -l log -w -o "-h 127.0.0.1 -p $port -k '' -c fsync=off" start ||
  { cat "$folder/log" && exit 1; }
OLC_TEST_DATABASE_URL="postgresql://olc:$password@127.0.0.1:$port/postgres" "$@"
