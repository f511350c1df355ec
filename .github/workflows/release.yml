name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: read

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  release:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      # Changesets publishes through pnpm, which turns `workspace:` ranges into versions and adds the LICENSE.
      - uses: pnpm/action-setup@v6
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: pnpm install --frozen-lockfile --ignore-scripts
      - name: Open the release pull request, or publish once it is merged
        id: changesets
        # Version 2 needs Changesets 3, which does not run on Node 20.
        uses: changesets/action@v1
        with:
          version: npm run release:version
          publish: npm run release:publish
          title: Release packages
          commit: Release packages
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
      - name: Attach the app to the command's release
        if: contains(steps.changesets.outputs.publishedPackages, '"@crsm/cli"')
        run: |
          node apps/cli/dist/main.js app -o "$RUNNER_TEMP/allocate.html"
          gh release upload "@crsm/cli@$(node apps/cli/dist/main.js --version)" "$RUNNER_TEMP/allocate.html" --clobber
        env:
          GH_TOKEN: ${{ secrets.GITHUB_TOKEN }}
