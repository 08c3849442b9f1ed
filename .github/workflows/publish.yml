# npm trusts this workflow by the name of its file. docs/releasing.md has the set-up.
name: Publish

on: workflow_dispatch

concurrency: publish

permissions:
  contents: read

jobs:
  ci:
    if: github.ref == 'refs/heads/main'
    uses: ./.github/workflows/ci.yml

  publish:
    needs: ci
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: write # to push the tags
      id-token: write # to prove to npm which workflow this is, in place of a token
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v7
        with:
          node-version: 24 # trusted publishing needs npm 11.5.1, which this brings
          package-manager-cache: false
      - run: npx -y pnpm@10.34.10 install --frozen-lockfile
      - run: npx pnpm run build

      - name: Name this repository in each manifest, as npm requires
        run: |
          for folder in packages/* apps/cli; do
            (cd "$folder" && npm pkg set repository.type=git "repository.directory=$folder" \
              "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git")
          done

      - name: Publish the versions that npm lacks, and tag them
        run: |
          git config user.name "$GITHUB_ACTOR"
          git config user.email "$GITHUB_ACTOR@users.noreply.github.com"
          npx changeset publish
          git push --tags
