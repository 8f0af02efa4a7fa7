packages:
  - packages/*
  - apps/*
  - bench
  - test/*
  # The recorder of real libraries' errors is installed on demand.
  - "!test/libraries"

allowBuilds:
  "@parcel/watcher": false
  esbuild: false
  msgpackr-extract: false
  node: true
  protobufjs: false
  workerd: false

# Vitest and the reference service need a newer Node than users do. It is an optional dependency of
# apps/orders, so that a platform without that package still installs; hoisting puts it on every script's PATH.
publicHoistPattern:
  - node

# packages/effect imports the shared source, which imports that package's port.
ignoreWorkspaceCycles: true
