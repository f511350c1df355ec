packages:
  - apps/*
  - packages/*

# Its binary comes as an optional dependency, so the install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild
