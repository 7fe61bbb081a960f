/* Skybend: what the air did to your light. MIT licence.
 *
 * Every function may be called from any thread at any time. Each takes `count` elements, returns a
 * skybend_result, and leaves the reason for a failure in skybend_message(). An element that fails is NaN
 * and stops nothing; a call that is refused as a whole writes nothing. Outputs must not overlap inputs.
 * Names end in their unit; wavelengths are in vacuum.
 * A forked child computes on one thread. Do not fork while another thread is inside a call. */
#ifndef SKYBEND_H
#define SKYBEND_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum skybend_result { SKYBEND_DONE = 0, SKYBEND_SOME_FAILED = 1, SKYBEND_REFUSED = 2 };

/* What became of one element; written to `status`, which may be NULL. */
enum skybend_status { SKYBEND_OK = 0, SKYBEND_HITS_GROUND = 1, SKYBEND_DUCTED = 2, SKYBEND_INVALID_INPUT = 3 };

/* Which side of the air the given angles belong to. Refraction is true less apparent zenith distance. */
enum skybend_given { SKYBEND_APPARENT = 0, SKYBEND_TRUE = 1 };

enum skybend_kind { SKYBEND_PHASE = 0, SKYBEND_GROUP = 1 };

/* Element i is values[i * step]: a step of 1 for an array, 0 for one value that serves all. NULL is "not given". */
typedef struct skybend_array {
    const double *values;
    size_t step;
} skybend_array;

/* The air and the light of each element. Start from all zeros. */
typedef struct skybend_air {
    skybend_array latitude_deg;          /* not needed by skybend_index */
    skybend_array height_m;              /* likewise */
    skybend_array temperature_k;
    skybend_array pressure_hpa;
    skybend_array humidity_percent;      /* not needed with pwv_mm */
    skybend_array wavelength_um;         /* not needed for a spectrum, a band or a pair */
    skybend_array lapse_k_per_km;        /* optional: 6.5 */
    skybend_array co2_ppm;               /* optional: the index model's own */
    skybend_array azimuth_deg;           /* optional: the Earth's mean curvature */
    skybend_array pwv_mm;                /* optional, like the next: either selects the atmosphere with a water column */
    skybend_array water_scale_height_m;  /* any two of these and the humidity give the third; failing that, 2000 */
    const char *model;                   /* optional: a name that the tool's --air takes */
    const char *preset;                  /* optional: "slalib" */
    int threads;                         /* the most to use; 0 for one on each core */
} skybend_air;

/* A passband: the name of a built-in, approximate band such as "K", or else a photon-counting curve. */
typedef struct skybend_band {
    const char *name;
    size_t count;
    const double *wavelength_um;
    const double *transmission;
    int includes_atmosphere;
} skybend_band;

typedef struct skybend_delay_parts {
    double total_m, hydrostatic_m, wet_m, geometric_m;
} skybend_delay_parts;

typedef struct skybend_channel {
    double opacity_wet, opacity_dry, transmission;
    double path_wet_nondispersive_mm, path_wet_dispersive_mm, path_dry_nondispersive_mm, path_dry_dispersive_mm;
    double brightness_rj_k;
} skybend_channel;

/* The errors are those of 0.2 K, 0.1 hPa and 1 % in the weather, and of the stars' temperatures. */
typedef struct skybend_offset {
    double separation_arcsec, position_angle_deg, separation_error_arcsec, position_angle_error_deg;
} skybend_offset;

typedef struct skybend_baseline_result {
    double delay_m, excess_delay_m, projected_baseline_m, effective_baseline_m, rotation_arcsec;
} skybend_baseline_result;

/* The library's version, and the doubles in a vector of the build that was chosen for this processor. */
const char *skybend_version(void);
int skybend_vector_width(void);

/* Why this thread's latest call did not return SKYBEND_DONE, in UTF-8. It lasts until the thread's next call. */
const char *skybend_message(void);

/* (n - 1) * 1e6. */
int skybend_index(size_t count, const skybend_air *air, int kind, double *refractivity_ppm, int *status);

int skybend_refraction(size_t count, const skybend_air *air, int given, const skybend_array *zenith_deg,
                       double *refraction_arcsec, int *status);

int skybend_delay(size_t count, const skybend_air *air, int given, const skybend_array *zenith_deg, int kind,
                  skybend_delay_parts *delay, int *status);

/* One sky, from the first element of `air`, at `count` frequencies from 1 to 1000 GHz, with causal dispersion.
 * Opacity, paths and brightness are along the slant path. Impossible air refuses the call. */
int skybend_spectrum(size_t count, const skybend_air *air, double apparent_zenith_deg, const double *frequency_ghz,
                     skybend_channel *channels);

/* The refraction of the centroid of a black body's light. */
int skybend_band_refraction(size_t count, const skybend_air *air, const skybend_band *band,
                            const skybend_array *star_temperature_k, int given, const skybend_array *zenith_deg,
                            double *refraction_arcsec, int *status);

/* From apparent to true offsets of the secondary, or back. The zenith distance is the primary's, on the given side. */
int skybend_pair(size_t count, const skybend_air *air, const skybend_band *band, const skybend_array *primary_k,
                 const skybend_array *secondary_k, int given, const skybend_array *zenith_deg,
                 const skybend_array *parallactic_angle_deg, const skybend_array *separation_arcsec,
                 const skybend_array *position_angle_deg, skybend_offset *offset, int *status);

/* The star is at station 1's true zenith distance and at air->azimuth_deg. The delay is positive when station 2 is nearer it. */
int skybend_baseline(size_t count, const skybend_air *air, const skybend_array *true_zenith_deg,
                     const skybend_array *length_m, const skybend_array *bearing_deg,
                     const skybend_array *height_difference_m, int kind, skybend_baseline_result *baseline, int *status);

/* palRefro's arguments, in radians, metres, K, hPa, a fraction, micrometres and K/m, and its constants. eps is not used.
 * Unlike palRefro it clamps nothing: for an impossible input, or a ray that meets the sea, *ref is NaN. */
int skybend_refro(double zobs, double hm, double tdk, double pmb, double rh, double wl, double phi, double tlr,
                  double eps, double *ref);

#ifdef __cplusplus
}
#endif

#endif
