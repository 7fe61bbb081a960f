/* Uses the C interface as control software would.
 * Prints the vector width and a few results; exits with 1 at the first surprise. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "skybend.h"

void palRefro(double, double, double, double, double, double, double, double, double, double *);

#define CHECK(condition) \
    if (!(condition)) { fprintf(stderr, "line %d: %s\n", __LINE__, skybend_message()); return 1; }

int main(void)
{
    const double microarcsecond = 4.848e-12;
    for (int i = 0; i < 300; i++) {
        double z = 2.96 * drand48() - 1.48, kelvin = 260 + 30 * drand48(), humidity = drand48();
        double wl = i % 2 ? 0.5 : 1000, ours, theirs;
        double lapse = i % 3 ? 0.0065 : -0.0065;
        CHECK(skybend_refro(z, 2635, kelvin, 744, humidity, wl, -0.43, lapse, 1e-8, &ours) == SKYBEND_DONE);
        palRefro(z, 2635, kelvin, 744, humidity, wl, -0.43, 0.0065, 1e-12, &theirs);
        CHECK(fabs(ours - theirs) < microarcsecond);
    }

    double bent;
    CHECK(skybend_refro(1, 2635, 12, 744, 0.2, 0.5, 0, 0.0065, 1e-8, &bent) == SKYBEND_SOME_FAILED && isnan(bent));
    CHECK(strstr(skybend_message(), "temperature"));

    double latitude = -24.6272, height = 2635, kelvin = 285.15, pressure = 744, percent = 15, microns = 0.6;
    double zenith[] = {30, 60, 85, 89, 100, NAN}, refraction[6];
    int status[6];
    skybend_air air = {
        .latitude_deg = {&latitude}, .height_m = {&height}, .temperature_k = {&kelvin}, .pressure_hpa = {&pressure},
        .humidity_percent = {&percent}, .wavelength_um = {&microns},
    };
    skybend_array angles = {zenith, 1};
    CHECK(skybend_refraction(6, &air, SKYBEND_APPARENT, &angles, refraction, status) == SKYBEND_SOME_FAILED);
    CHECK(status[3] == SKYBEND_OK && status[4] == SKYBEND_HITS_GROUND);
    CHECK(status[5] == SKYBEND_INVALID_INPUT && isnan(refraction[4]));
    CHECK(strstr(skybend_message(), "element 4"));

    CHECK(skybend_refraction(6, NULL, SKYBEND_APPARENT, &angles, refraction, NULL) == SKYBEND_REFUSED);
    CHECK(skybend_refraction(6, &air, 7, &angles, refraction, NULL) == SKYBEND_REFUSED);
    CHECK(skybend_refraction(6, &air, SKYBEND_TRUE, NULL, refraction, NULL) == SKYBEND_REFUSED);
    CHECK(skybend_index(6, &air, SKYBEND_PHASE, NULL, NULL) == SKYBEND_REFUSED);
    CHECK(skybend_spectrum(6, &air, 0, NULL, NULL) == SKYBEND_REFUSED && strstr(skybend_message(), "frequency"));
    CHECK(skybend_band_refraction(6, &air, NULL, &angles, SKYBEND_TRUE, &angles, refraction, NULL) == SKYBEND_REFUSED);
    CHECK(skybend_refraction(0, &air, SKYBEND_TRUE, &angles, NULL, NULL) == SKYBEND_DONE && !*skybend_message());

    printf("%d %.10f %.10f %.10f %.10f\n", skybend_vector_width(),
           refraction[0], refraction[1], refraction[2], refraction[3]);
    return 0;
}
