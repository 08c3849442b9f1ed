#!/usr/bin/env bash
# Publishes a clone of HEAD to a throwaway registry on loopback, installs from it, and solves a file.
set -euo pipefail

# The part that publishes. Its npm knows one registry, and none of the user's settings or tokens.
rehearse() {
  local work=$1 port
  port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => {
    console.log(String(s.address().port)); s.close() })')
  local address=127.0.0.1:$port

  unset $(compgen -e | grep -iE '^(npm_|node_auth_token|(https?|all)_proxy)')
  export npm_config_registry=http://$address/ npm_config_userconfig=$work/npmrc
  export npm_config_globalconfig=$work/no-npmrc npm_config_cache=$work/cache
  export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false
  export PATH=$work/clone/node_modules/.bin:$PATH
  echo "//$address/:_authToken=rehearsal" >"$npm_config_userconfig"

  cat >"$work/verdaccio.yaml" <<YAML
storage: ./storage
packages:
  "@subcover/*": { access: \$all, publish: \$all }
log: { type: stdout, level: error }
YAML
  "$work/registry/node_modules/.bin/verdaccio" --config "$work/verdaccio.yaml" --listen "$address" &
  trap "kill $!" EXIT
  for _ in $(seq 60); do npm ping --fetch-retries=0 &>/dev/null && break || sleep 1; done
  npm ping --fetch-retries=0

  cd "$work/clone"
  changeset publish --no-git-tag

  cd "$work/user"
  npm install --ignore-scripts @subcover/cli
  node_modules/.bin/subcover --version
  node_modules/.bin/subcover solve "$work/clone/node_modules/vega-datasets/data/seattle-weather.csv" \
    --oracle facility-location --target 99% --shards 2 --workers 2
  echo "The rehearsal passed."
}

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Whatever needs the real registry is fetched first.
git clone --quiet "$(dirname "$0")/.." "$work/clone"
(cd "$work/clone" && npx -y pnpm@10.34.10 install --frozen-lockfile && npx pnpm run build)
npm install --prefix "$work/registry" --ignore-scripts --no-audit verdaccio@6.8.0
libraries=$(cd "$work/clone" && node -p 'process.argv.slice(1)
  .flatMap((path) => Object.entries(require(`./${path}`).dependencies ?? {}))
  .filter(([name]) => !name.startsWith("@subcover/"))
  .map((entry) => entry.join("@")).join(" ")' packages/*/package.json apps/cli/package.json)
npm install --prefix "$work/user" --ignore-scripts --no-audit $libraries

export -f rehearse
if unshare --map-root-user --net ip link set lo up 2>/dev/null; then
  unshare --map-root-user --net bash -euo pipefail -c 'ip link set lo up; rehearse "$1"' _ "$work"
else
  echo "Network namespaces are not available, so only npm's settings keep this on loopback." >&2
  (rehearse "$work")
fi
