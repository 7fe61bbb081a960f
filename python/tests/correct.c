/* Corrects the rows "mjd ra_deg dec_deg" on standard input, with the arguments as pairs of an option and its value.
 * Prints each row's refraction, and the notices as the tool does. Exits with 1 at the first surprise. */
#include <stdio.h>
#include <string.h>

#include "skybend.h"

#define CHECK(condition) if (!(condition)) { fprintf(stderr, "line %d: %s\n", __LINE__, skybend_message()); return 1; }

enum { MOST_ROWS = 10000, MOST_OPTIONS = 16 };

int main(int argc, char **argv)
{
    static double rows[MOST_ROWS][3];
    size_t count = 0, option_count = 0;
    while (count < MOST_ROWS && scanf("%lf %lf %lf", &rows[count][0], &rows[count][1], &rows[count][2]) == 3) {
        count++;
    }

    skybend_option options[MOST_OPTIONS];
    for (int i = 1; i + 1 < argc && option_count < MOST_OPTIONS; i += 2) {
        options[option_count++] = (skybend_option){.name = argv[i], .value = argv[i + 1]};
    }

    skybend_column columns[] = {
        {.name = "time", .values = {&rows[0][0], 3}, .unit = "utc"},
        {.name = "ra_true", .values = {&rows[0][1], 3}, .unit = "deg"},
        {.name = "dec_deg", .values = {&rows[0][2], 3}},
        {.name = "status", .refusal = "this column was not to be read"},
    };
    skybend_table table = {count, 4, columns};
    skybend_corrections *result;
    CHECK(skybend_correct(NULL, option_count, options, 0, &result) == SKYBEND_REFUSED && !result);
    CHECK(skybend_correct(&table, 1, NULL, 0, &result) == SKYBEND_REFUSED && !result);
    CHECK(skybend_correct(&table, option_count, options, 0, NULL) == SKYBEND_REFUSED);
    skybend_free(NULL);

    CHECK(skybend_correct(&table, option_count, options, 0, &result) == SKYBEND_DONE);
    CHECK(result->row_count == count && !strcmp(result->columns[1].name, "refraction_arcsec"));
    CHECK(result->inputs[0].was_read && !result->inputs[3].was_read && !strcmp(result->inputs[3].name, "status_input"));
    skybend_free(result);

    table.column_count = 3;
    CHECK(skybend_correct(&table, option_count, options, 0, &result) == SKYBEND_DONE);
    for (size_t row = 0; row < count; row++) {
        CHECK(result->status[row] == SKYBEND_OK && !strcmp(result->causes[result->cause[row]], "ok"));
        printf("%.17g\n", result->columns[1].values[row]);
    }

    for (size_t i = 0; i < result->notice_count; i++) {
        fprintf(stderr, "%s: %s\n", result->notices[i].is_warning ? "warning" : "note", result->notices[i].message);
    }

    skybend_free(result);
    return 0;
}
