#pragma once

// A program written for one version works with every later one. The build reads its version from here.
#define TERN_VERSION_MAJOR 1
#define TERN_VERSION_MINOR 0
#define TERN_VERSION_PATCH 0
