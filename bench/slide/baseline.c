/* The plain sliding-block loop that okabe slide is timed against: the trapezoid
 * rule at every sample, for every ky and both polarities.
 *
 *   baseline FIRST LAST STEP FILE.AT2... > out.csv
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define GRAVITY 9.80665

static double slide_mm(const double *a, int n, double dt, double ky, double sign) {
    double v = 0, d = 0, before = 0;
    for (int i = 0; i < n; i++) {
        double now = sign * a[i] - ky;
        if (v > 0 || now > 0) {
            double next = v + (before + now) * dt / 2;
            if (next <= 0)
                next = now = 0;
            d += (v + next) * dt / 2;
            v = next;
            before = now;
        }
    }
    return d * GRAVITY * 1000;
}

static double *read_at2(const char *path, int *n, double *dt) {
    char line[256];
    FILE *file = fopen(path, "r");
    if (!file)
        return NULL;
    *n = 0;
    while (fgets(line, sizeof line, file))
        if (sscanf(line, " NPTS= %d , DT= %lf", n, dt) == 2 || sscanf(line, "%d %lf", n, dt) == 2)
            break;
    double *a = *n > 0 ? malloc(*n * sizeof *a) : NULL;
    for (int i = 0; a && i < *n; i++)
        if (fscanf(file, "%lf", &a[i]) != 1) {
            free(a);
            a = NULL;
        }
    fclose(file);
    return a;
}

int main(int argc, char **argv) {
    if (argc < 5) {
        fputs("usage: baseline FIRST LAST STEP FILE.AT2...\n", stderr);
        return 2;
    }
    double first = atof(argv[1]), step = atof(argv[3]);
    long count = lround((atof(argv[2]) - first) / step) + 1;
    puts("file,ky,normal_mm,inverse_mm");
    for (int f = 4; f < argc; f++) {
        int n;
        double dt, *a = read_at2(argv[f], &n, &dt);
        if (!a) {
            fprintf(stderr, "%s: not an AT2 file\n", argv[f]);
            return 2;
        }
        for (long k = 0; k < count; k++) {
            double ky = first + k * step;
            printf("%s,%g,%g,%g\n", argv[f], ky, slide_mm(a, n, dt, ky, 1), slide_mm(a, n, dt, ky, -1));
        }
        free(a);
    }
    return 0;
}
