/* The native tool: starts the fastest build that this processor runs. scripts/link-tool links every build into the one
 * file, each with a runtime of its own that does nothing until it is called. */
#include "builds.h"

#define DECLARE_MAIN(name, instructions) int skybend_main_##name(int count, char **words);
BUILDS(DECLARE_MAIN)

#define MAIN_OF(name, instructions) skybend_main_##name,
static int (*const mains[])(int, char **) = {BUILDS(MAIN_OF)};

int main(int count, char **words) { return mains[choose_build()](count, words); }
