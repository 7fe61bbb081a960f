/* Skybend: what the air did to your light. MIT licence.
 *
 * Every function may be called from any thread at any time. Each takes many elements, returns a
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
    skybend_array pwv_mm;                /* optional, like the next: either selects air with a water column */
    skybend_array water_scale_height_m;  /* a humidity holds at the ground and a column in total;
                                          * failing either, 2000 */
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

/* A column of a table: numbers, or else text. It is recognised by its name and unit, as one in a file is. */
typedef struct skybend_column {
    const char *name;
    skybend_array values;  /* NaN is an empty cell */
    const char *unit;      /* optional: such as "deg". For MJDs in a column with a name like "time": "utc", or "clock"
                            * if they are in the zone of the option time-zone */
    const char *text;      /* in place of values: cell i is the text_size bytes of UTF-8 at text + i * text_size, */
    size_t text_size;      /* up to any zero byte */
    const char *refusal;   /* in place of either, for cells that have no such form: the call is refused with these words
                            * if it has a use for the column */
} skybend_column;

typedef struct skybend_table {
    size_t row_count, column_count;
    const skybend_column *columns;
} skybend_table;

/* An option of `skybend correct` with its value as it would be typed, such as {"wavelength", "2.2um"}. */
typedef struct skybend_option {
    const char *name, *value;
    const skybend_table *table;  /* for weather, sounding and aloft: a table in place of the file's name */
} skybend_option;

typedef struct skybend_result_column {
    const char *name, *unit;
    double *values;    /* one for each row, NaN where it failed; NULL for a column of text */
    const char *text;  /* for a column of text, which is the same in every row */
} skybend_result_column;

typedef struct skybend_input_column {
    const char *name;  /* as the tool would write it: one that has the name of a result gains "_input" */
    int was_read;      /* 0 if none of its cells was looked at, so that only its name and unit counted */
} skybend_input_column;

/* What the tool would print on standard error. The code, such as "default-used", is for programs. */
typedef struct skybend_notice {
    const char *code, *message;
    int is_warning;
} skybend_notice;

/* The columns that the tool adds, in its order. Only the library makes one, and later versions may add members. */
typedef struct skybend_corrections {
    size_t row_count, column_count;
    const skybend_result_column *columns;
    const int *status;                   /* each row's skybend_status */
    const int *cause;                    /* causes[cause[i]] is row i's text in the tool's column "status" */
    size_t cause_count;
    const char *const *causes;           /* the first is "ok" */
    size_t notice_count;
    const skybend_notice *notices;
    const skybend_input_column *inputs;  /* one for each column of the table */
    void *owner;                         /* the library's own */
} skybend_corrections;

/* The main job: corrects a table as `skybend correct` does, with its defaults, numbers and notices. `threads` is the
 * most to use, or 0 for one on each core. Unless the call is refused, give *corrections to skybend_free afterwards. */
int skybend_correct(const skybend_table *table, size_t option_count, const skybend_option *options, int threads,
                    skybend_corrections **corrections);

/* The same for `skybend field` on a table of targets. A notice gives the best time to set the field. */
int skybend_field(const skybend_table *table, size_t option_count, const skybend_option *options, int threads,
                  skybend_corrections **corrections);

/* The same for `skybend air FILE`, which converts a table of spectral lines between air and vacuum. */
int skybend_convert_lines(const skybend_table *table, size_t option_count, const skybend_option *options, int threads,
                          skybend_corrections **corrections);

void skybend_free(skybend_corrections *corrections);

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

/* The star is at station 1's true zenith distance and at air->azimuth_deg.
 * The delay is positive when station 2 is nearer it. */
int skybend_baseline(size_t count, const skybend_air *air, const skybend_array *true_zenith_deg,
                     const skybend_array *length_m, const skybend_array *bearing_deg,
                     const skybend_array *height_difference_m, int kind, skybend_baseline_result *baseline,
                     int *status);

/* palRefro's arguments, in radians, metres, K, hPa, a fraction, micrometres and K/m, and its constants. eps is not
 * used. Unlike palRefro it clamps nothing: for an impossible input, or a ray that meets the sea, *ref is NaN. */
int skybend_refro(double zobs, double hm, double tdk, double pmb, double rh, double wl, double phi, double tlr,
                  double eps, double *ref);

#ifdef __cplusplus
}
#endif

#endif
