#include <stdio.h>
#include "skybend.h"

int main(void)
{
    double latitude = -24.6272, height = 2635, kelvin = 285.15, pressure = 744, percent = 15, microns = 2.2;
    skybend_air air = {
        .latitude_deg = {&latitude}, .height_m = {&height}, .wavelength_um = {&microns},
        .temperature_k = {&kelvin}, .pressure_hpa = {&pressure}, .humidity_percent = {&percent},
    };
    double zenith[] = {30, 60, 85}, arcseconds[3];
    skybend_array angles = {zenith, 1};   /* a step of 1 walks an array; 0 repeats one value */

    if (skybend_refraction(3, &air, SKYBEND_APPARENT, &angles, arcseconds, NULL) != SKYBEND_DONE) {
        fprintf(stderr, "%s\n", skybend_message());
        return 1;
    }

    printf("%.6f %.6f %.6f\n", arcseconds[0], arcseconds[1], arcseconds[2]);
    return 0;
}
