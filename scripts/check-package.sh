#!/usr/bin/env bash
# Packs olc, installs it away from the checkout, and has it serve its page from a new database.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
place=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$place"' EXIT

npm pack --silent --pack-destination "$place" >/dev/null
cd "$place"
echo '{}' >package.json
npm install --ignore-scripts --no-audit --no-fund --prefer-offline --loglevel error ./olc-*.tgz

# Compiling better-sqlite3 again would take minutes, so the checkout's is used if it is the same.
sqlite=node_modules/better-sqlite3
if cmp -s {"$checkout",.}/$sqlite/package.json; then
  install -D {"$checkout",.}/$sqlite/build/Release/better_sqlite3.node
else
  npm rebuild better-sqlite3
fi

mkfifo banner
env -i PATH="$PATH" node_modules/.bin/olc serve --telnet-port 0 --http-port 0 --log-level warn >banner &
server=$!
exec 3<banner
url=
while [ -z "$url" ] && read -r -t 120 -u 3 line; do
  if [[ $line =~ ws://(.*)/ws ]]; then url=http://${BASH_REMATCH[1]}; fi
done

node --input-type=module - "${url:?The installed olc did not start.}" <<'SCRIPT'
import assert from 'node:assert';
const get = async (path) => {
  const response = await fetch(new URL(path, process.argv[2]));
  assert.equal(response.status, 200, path);
  return response.text();
};
await get('/healthz');
const assets = [...(await get('/')).matchAll(/(?:src|href)="([^":]+)"/g)].map(([, path]) => path);
assert(assets.some((path) => path.endsWith('.js')), 'The page has no script.');
await Promise.all(assets.map(get));
SCRIPT
printf 'redit\nnorth dig\nasave changed\n' | env -i PATH="$PATH" node_modules/.bin/olc run - --as Admin >/dev/null
env -i PATH="$PATH" node_modules/.bin/olc import --replace data/area/yard.are >/dev/null

kill "$server"
wait "$server"
server=
echo 'The packed olc installs, migrates, serves its page, and saves and imports an area.'
