/* The builds of Skybend's native code, and the choice among them that the C library and the tool both make.
 * Code that is compiled ahead of time cannot choose its instruction set later, so there is one build for each. */
#ifndef SKYBEND_BUILDS_H
#define SKYBEND_BUILDS_H

#include <stdlib.h>
#include <string.h>

/* Each build's name and the instruction set that it needs, fastest first. The scripts read this list too.
 * After them comes "base", which every processor runs. */
#if defined(__x86_64__)
#define FASTER_BUILDS(X) X(avx512, "x86-64-v4") X(avx2, "x86-64-v3")
#else
#define FASTER_BUILDS(X)
#endif
#define BUILDS(X) FASTER_BUILDS(X) X(base, "")

#define BUILD_NUMBER(name, instructions) BUILD_##name,
enum build { BUILDS(BUILD_NUMBER) BUILD_COUNT };

#define BUILD_NAME(name, instructions) #name,
static const char *const build_names[] = {BUILDS(BUILD_NAME)};

/* The fastest build that SKYBEND_BUILD allows. A name that is not in the list allows only the base build. */
static enum build fastest_allowed_build(void)
{
    const char *wanted = getenv("SKYBEND_BUILD");
    enum build build = 0;
    while (wanted && *wanted && build != BUILD_base && strcmp(wanted, build_names[build]) != 0) {
        build++;
    }

    return build;
}

/* The fastest build that is allowed and that this processor runs. It also runs all that come later in the list. */
static enum build choose_build(void)
{
    enum build allowed = fastest_allowed_build();
#define TRY_BUILD(name, instructions) \
    __builtin_cpu_init(); \
    if (allowed <= BUILD_##name && __builtin_cpu_supports(instructions)) { \
        return BUILD_##name; \
    }
    FASTER_BUILDS(TRY_BUILD)
    (void)allowed;
    return BUILD_base;
}

#endif
