packages:
  - packages/*
  - apps/*

allowBuilds:
  esbuild: false
  node: true
  protobufjs: false
