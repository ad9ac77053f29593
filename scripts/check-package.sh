#!/usr/bin/env bash
# Packs olc and installs it globally, under a temporary prefix. Then checks the installed versions, and
# that the installed olc serves its page from a new database.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
folder=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$folder"' EXIT

manifests=$(cksum package.json npm-shrinkwrap.json)
npm pack --loglevel error --pack-destination "$folder" >/dev/null
[ "$manifests" = "$(cksum package.json npm-shrinkwrap.json)" ] ||
  { echo 'npm pack left package.json or npm-shrinkwrap.json changed.' >&2 && exit 1; }

cd "$folder"
npm install --global --prefix "$folder" --engine-strict --ignore-scripts --no-audit --no-fund \
  --loglevel error ./olc-*.tgz
installed=$folder/lib/node_modules/olc
node "$checkout/scripts/check-versions.js" "$installed"

# Compiling better-sqlite3 again would take minutes, and the checkout has the same version.
install -D {"$checkout","$installed"}/node_modules/better-sqlite3/build/Release/better_sqlite3.node

olc=(env -i PATH="$PATH" "$folder/bin/olc")
mkfifo welcome
"${olc[@]}" serve --telnet-port 0 --http-port 0 --log-level warn >welcome &
server=$!
exec 3<welcome
url=
while [ -z "$url" ] && read -r -t 120 -u 3 line; do
  if [[ $line =~ http://.* ]]; then url=${BASH_REMATCH[0]}; fi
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
printf 'redit\nnorth dig\nasave changed\n' | "${olc[@]}" run - --as Admin >/dev/null
"${olc[@]}" import --replace data/area/yard.are >/dev/null
# A file that is not UTF-8 needs a package that is loaded only on demand.
LC_ALL=C sed $'s/Yard/Y\xe4rd/' data/area/yard.are >latin1.are
"${olc[@]}" convert latin1.are --format json --out json >/dev/null
grep -rq Yärd json

kill "$server"
wait "$server"
server=
echo 'The packed olc installs, migrates, serves its page, and saves and imports an area.'
