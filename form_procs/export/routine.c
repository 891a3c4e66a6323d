/*
$description
*/
#include <complex.h>
#include <stdlib.h>
#include <string.h>

#ifndef PT_REAL
#define PT_REAL double /* or long double, or _Float128 */
#endif

enum {
    ${name}_SYMBOLS = $symbols,
    ${name}_PRODUCTS = $products,
    ${name}_STRUCTURES = $structures,
    ${name}_MASTERS = $masters
};

const int ${name}_lines[] = {
$lines
};
const int ${name}_raised[] = {
$raised
};

static inline PT_REAL complex ${name}_dot(const PT_REAL complex *a, const PT_REAL complex *b)
{
    return a[0]*b[0] - a[1]*b[1] - a[2]*b[2] - a[3]*b[3];
}

/* momenta[leg][0..3] and vectors[vector][0..3] are (E, x, y, z). vectors may be NULL if there are none. */
void ${name}_inputs(PT_REAL momenta[][4], PT_REAL complex vectors[][4],
    PT_REAL symbols[], PT_REAL complex products[])
{
    PT_REAL complex v[$legs + $vectors + 1][4];
    for (int mu = 0; mu < 4; mu++) {
        for (int i = 0; i < $legs; i++) v[i][mu] = momenta[i][mu];
        for (int i = 0; i < $vectors; i++) v[$legs + i][mu] = vectors[i][mu];
    }
    (void)v, (void)symbols, (void)products;
$inputs
}

$parts
/* arguments[master][0..9] and coefficients[structure][master][0..2]. Returns 0, or 1 if memory runs out. */
int ${name}_coefficients(const PT_REAL symbols[], const PT_REAL complex products[],
    PT_REAL arguments[][10], PT_REAL complex coefficients[][$master_room][3])
{
    PT_REAL *r = malloc($real_cells * sizeof *r);
    PT_REAL complex *z = malloc($complex_cells * sizeof *z);
    int failed = !r || !z;
    if (!failed) {
        for (int i = 0; i < $symbols; i++) r[i] = symbols[i];
        for (int i = 0; i < $products; i++) z[i] = products[i];
        z[$products] = I;
        memset(r + $symbols, 0, $masters * sizeof arguments[0]);
        memset(z + $products + 1, 0, $structures * $masters * sizeof coefficients[0][0]);
$calls
        memcpy(arguments, r + $symbols, $masters * sizeof arguments[0]);
        memcpy(coefficients, z + $products + 1, $structures * $masters * sizeof coefficients[0][0]);
    }
    free(r);
    free(z);
    return failed;
}
