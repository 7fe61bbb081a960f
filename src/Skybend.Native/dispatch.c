/* libskybend.so: loads the fastest build that this processor runs, from its own folder, and forwards to it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "builds.h"
#include "skybend.h"

/* Each function that returns a skybend_result: its name, its parameters, and the same as arguments. */
#define FUNCTIONS(X) \
    X(index, (size_t n, const skybend_air *air, int kind, double *out, int *status), (n, air, kind, out, status)) \
    X(refraction, \
      (size_t n, const skybend_air *air, int given, const skybend_array *z, double *out, int *status), \
      (n, air, given, z, out, status)) \
    X(delay, \
      (size_t n, const skybend_air *air, int given, const skybend_array *z, int kind, skybend_delay_parts *out, \
       int *status), \
      (n, air, given, z, kind, out, status)) \
    X(spectrum, \
      (size_t n, const skybend_air *air, double z, const double *frequency, skybend_channel *out), \
      (n, air, z, frequency, out)) \
    X(band_refraction, \
      (size_t n, const skybend_air *air, const skybend_band *band, const skybend_array *star, int given, \
       const skybend_array *z, double *out, int *status), \
      (n, air, band, star, given, z, out, status)) \
    X(pair, \
      (size_t n, const skybend_air *air, const skybend_band *band, const skybend_array *primary, \
       const skybend_array *secondary, int given, const skybend_array *z, const skybend_array *parallactic, \
       const skybend_array *separation, const skybend_array *angle, skybend_offset *out, int *status), \
      (n, air, band, primary, secondary, given, z, parallactic, separation, angle, out, status)) \
    X(baseline, \
      (size_t n, const skybend_air *air, const skybend_array *z, const skybend_array *length, \
       const skybend_array *bearing, const skybend_array *rise, int kind, skybend_baseline_result *out, int *status), \
      (n, air, z, length, bearing, rise, kind, out, status))

/* Each function that runs a job on a table. */
#define JOBS(X) X(correct) X(field) X(convert_lines)
#define JOB_PARAMETERS \
    (const skybend_table *table, size_t option_count, const skybend_option *options, int threads, \
     skybend_corrections **corrections)

#define DECLARE(name, parameters, arguments) int (*name) parameters;
#define DECLARE_JOB(name) int (*name) JOB_PARAMETERS;

static struct {
    FUNCTIONS(DECLARE)
    int (*refro)(double, double, double, double, double, double, double, double, double, double *);
    JOBS(DECLARE_JOB)
    void (*free)(skybend_corrections *);
    int (*vector_width)(void);
    const char *(*version)(void);
    const char *(*message)(void);
} build;

/* Room for a path and some words about it. */
static char load_failure[2 * PATH_MAX] = "no build of libskybend was found";

/* A forked child has lost the runtime's worker threads, and would wait for them for ever. */
static int is_forked;

static void note_fork(void) { is_forked = 1; }

static void *open_build(const char *name)
{
    Dl_info self;
    if (!dladdr(&build, &self)) {
        return NULL;
    }

    char path[PATH_MAX + NAME_MAX], *real = realpath(self.dli_fname, NULL);
    const char *slash = real ? strrchr(real, '/') : NULL;
    snprintf(path, sizeof path, "%.*slibskybend-%s.so", slash ? (int)(slash - real + 1) : 0, slash ? real : "", name);
    free(real);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!library) {
        snprintf(load_failure, sizeof load_failure, "%s; keep it in the folder of libskybend.so", dlerror());
    }

    return library;
}

__attribute__((constructor)) static void load(void)
{
    pthread_atfork(NULL, NULL, note_fork);
    void *library = NULL;
    /* A build may have been left out, and then a slower one serves. */
    for (enum build next = choose_build(); !library && next < BUILD_COUNT; next++) {
        library = open_build(build_names[next]);
    }

    if (!library) {
        return;
    }

#define BIND(name, ...) *(void **)&build.name = dlsym(library, "skybend_build_" #name);
    FUNCTIONS(BIND)
#define BIND_JOB(name) BIND(name, )
    JOBS(BIND_JOB)
    BIND(refro, ) BIND(free, ) BIND(vector_width, ) BIND(version, ) BIND(message, )
}

#define FORWARD(name, parameters, arguments) \
    int skybend_##name parameters \
    { \
        skybend_air alone; \
        if (is_forked && air) { \
            alone = *air; \
            alone.threads = 1; \
            air = &alone; \
        } \
        return build.name ? build.name arguments : SKYBEND_REFUSED; \
    }

FUNCTIONS(FORWARD)

/* A caller that was written for palRefro looks only at *ref, so that is set even when no build was found. */
int skybend_refro(double zobs, double hm, double tdk, double pmb, double rh, double wl, double phi, double tlr,
                  double eps, double *ref)
{
    if (!build.refro && ref) {
        *ref = NAN;
    }

    return build.refro ? build.refro(zobs, hm, tdk, pmb, rh, wl, phi, tlr, eps, ref) : SKYBEND_REFUSED;
}

#define FORWARD_JOB(name) \
    int skybend_##name JOB_PARAMETERS \
    { \
        if (corrections) { \
            *corrections = NULL; \
        } \
        threads = is_forked ? 1 : threads; \
        return build.name ? build.name(table, option_count, options, threads, corrections) : SKYBEND_REFUSED; \
    }
JOBS(FORWARD_JOB)

void skybend_free(skybend_corrections *corrections)
{
    if (build.free) {
        build.free(corrections);
    }
}

int skybend_vector_width(void) { return build.vector_width ? build.vector_width() : 0; }

const char *skybend_version(void) { return build.version ? build.version() : ""; }

const char *skybend_message(void) { return build.message ? build.message() : load_failure; }
