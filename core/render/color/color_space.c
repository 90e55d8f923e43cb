/* The conversions of CSS Color 4; OKLab is Ottosson's (2020). Wide spaces go through CIE XYZ with a
 * D65 white, reached from D50 by the Bradford transform. The matrices have seven decimals, which is
 * ample for eight-bit results. */
#include "render/color/color_space.h"

#include "base/array.h"
#include "base/vec.h"

#include <strings.h>

static tw_channels multiply(const double matrix[3][3], tw_channels c) {
    tw_channels out;
    for (int i = 0; i < 3; i++) {
        out.v[i] = matrix[i][0] * c.v[0] + matrix[i][1] * c.v[1] + matrix[i][2] * c.v[2];
    }
    return out;
}

/* Transfer curves extend to negative values by symmetry. */
static tw_channels transfer(double (*curve)(double), tw_channels c) {
    for (int i = 0; i < 3; i++) {
        c.v[i] = copysign(curve(fabs(c.v[i])), c.v[i]);
    }
    return c;
}

static double srgb_encode(double v) {
    return v <= 0.0031308 ? 12.92 * v : 1.055 * tw_pow(v, 1 / 2.4) - 0.055;
}

static double srgb_decode(double v) {
    return v <= 0.04045 ? v / 12.92 : tw_pow((v + 0.055) / 1.055, 2.4);
}

static double a98_decode(double v) {
    return tw_pow(v, 563.0 / 256);
}

static double prophoto_decode(double v) {
    return v <= 16.0 / 512 ? v / 16 : tw_pow(v, 1.8);
}

static double rec2020_decode(double v) {
    return v < 0.0812429 ? v / 4.5 : tw_pow((v + 0.0992968) / 1.0992968, 1 / 0.45);
}

static double cube(double v) {
    return v * v * v;
}

static tw_channels from_srgb(tw_channels c) {
    return c;
}

static tw_channels from_linear(tw_channels c) {
    return transfer(srgb_encode, c);
}

static tw_channels from_xyz(tw_channels c) {
    static const double to_linear[3][3] = {{3.2409699, -1.5373832, -0.4986108},
                                           {-0.9692436, 1.8759675, 0.0415551},
                                           {0.0556301, -0.2039770, 1.0569715}};
    return from_linear(multiply(to_linear, c));
}

static tw_channels from_xyz_d50(tw_channels c) {
    static const double bradford[3][3] = {{0.9554734, -0.0230985, 0.0632592},
                                          {-0.0283697, 1.0099954, 0.0210414},
                                          {0.0123140, -0.0205076, 1.3303659}};
    return from_xyz(multiply(bradford, c));
}

static tw_channels from_p3_linear(tw_channels c) {
    static const double to_xyz[3][3] = {{0.4865709, 0.2656677, 0.1982173},
                                        {0.2289746, 0.6917385, 0.0792869},
                                        {0, 0.0451134, 1.0439444}};
    return from_xyz(multiply(to_xyz, c));
}

static tw_channels from_p3(tw_channels c) {
    return from_p3_linear(transfer(srgb_decode, c));
}

static tw_channels from_a98(tw_channels c) {
    static const double to_xyz[3][3] = {{0.5766690, 0.1855582, 0.1882286},
                                        {0.2973450, 0.6273636, 0.0752915},
                                        {0.0270314, 0.0706889, 0.9913375}};
    return from_xyz(multiply(to_xyz, transfer(a98_decode, c)));
}

static tw_channels from_prophoto(tw_channels c) {
    static const double to_xyz[3][3] = {
        {0.7977666, 0.1351813, 0.0313477}, {0.2880748, 0.7118352, 0.0000899}, {0, 0, 0.8251046}};
    return from_xyz_d50(multiply(to_xyz, transfer(prophoto_decode, c)));
}

static tw_channels from_rec2020(tw_channels c) {
    static const double to_xyz[3][3] = {{0.6369580, 0.1446169, 0.1688810},
                                        {0.2627002, 0.6779981, 0.0593017},
                                        {0, 0.0280727, 1.0609851}};
    return from_xyz(multiply(to_xyz, transfer(rec2020_decode, c)));
}

static tw_channels from_rgb(tw_channels c) {
    return (tw_channels){{c.v[0] / 255, c.v[1] / 255, c.v[2] / 255}};
}

/* The pure hue, stretched to lie between the levels `low` and `high`. */
static tw_channels hue_between(double degrees, double low, double high) {
    tw_channels out;
    for (int i = 0; i < 3; i++) {
        double away = fabs(remainder(degrees - 120 * i, 360));
        out.v[i] = tw_lerp(low, high, tw_clamp(2 - away / 60, 0, 1));
    }
    return out;
}

static tw_channels from_hsl(tw_channels c) {
    double lightness = tw_clamp(c.v[2] / 100, 0, 1);
    double spread = tw_max(c.v[1] / 100, 0) * tw_min(lightness, 1 - lightness);
    return hue_between(c.v[0], lightness - spread, lightness + spread);
}

static tw_channels from_hwb(tw_channels c) {
    double white = tw_max(c.v[1] / 100, 0);
    double black = tw_max(c.v[2] / 100, 0);
    double total = tw_max(white + black, 1);
    return hue_between(c.v[0], white / total, 1 - black / total);
}

static double lab_decode(double v) {
    return v > 6.0 / 29 ? cube(v) : (116 * v - 16) * 27 / 24389;
}

static tw_channels from_lab(tw_channels c) {
    double y = (tw_clamp(c.v[0], 0, 100) + 16) / 116;
    return from_xyz_d50((tw_channels){{0.9642957 * lab_decode(y + c.v[1] / 500), lab_decode(y),
                                       0.8251046 * lab_decode(y - c.v[2] / 200)}});
}

static tw_channels from_oklab(tw_channels c) {
    static const double to_cones[3][3] = {
        {1, 0.3963378, 0.2158038}, {1, -0.1055613, -0.0638542}, {1, -0.0894842, -1.2914855}};
    static const double to_linear[3][3] = {{4.0767417, -3.3077116, 0.2309699},
                                           {-1.2684380, 2.6097574, -0.3413194},
                                           {-0.0041961, -0.7034186, 1.7076147}};
    c.v[0] = tw_clamp(c.v[0], 0, 1);
    return from_linear(multiply(to_linear, transfer(cube, multiply(to_cones, c))));
}

static tw_channels from_polar(tw_channels c) {
    tw_vec ab = tw_vec_scale(tw_vec_from_angle(c.v[2] / TW_DEGREES), tw_max(c.v[1], 0));
    return (tw_channels){{c.v[0], ab.x, ab.y}};
}

static tw_channels from_lch(tw_channels c) {
    return from_lab(from_polar(c));
}

static tw_channels from_oklch(tw_channels c) {
    return from_oklab(from_polar(c));
}

static const tw_color_space spaces[] = {
    {"rgb", false, true, {255, 255, 255}, from_rgb},
    {"rgba", false, true, {255, 255, 255}, from_rgb},
    {"hsl", false, true, {0, 100, 100}, from_hsl},
    {"hsla", false, true, {0, 100, 100}, from_hsl},
    {"hwb", false, false, {0, 100, 100}, from_hwb},
    {"lab", false, false, {100, 125, 125}, from_lab},
    {"lch", false, false, {100, 150, 0}, from_lch},
    {"oklab", false, false, {1, 0.4, 0.4}, from_oklab},
    {"oklch", false, false, {1, 0.4, 0}, from_oklch},
    {"srgb", true, false, {1, 1, 1}, from_srgb},
    {"srgb-linear", true, false, {1, 1, 1}, from_linear},
    {"display-p3", true, false, {1, 1, 1}, from_p3},
    {"display-p3-linear", true, false, {1, 1, 1}, from_p3_linear},
    {"a98-rgb", true, false, {1, 1, 1}, from_a98},
    {"prophoto-rgb", true, false, {1, 1, 1}, from_prophoto},
    {"rec2020", true, false, {1, 1, 1}, from_rec2020},
    {"xyz", true, false, {1, 1, 1}, from_xyz},
    {"xyz-d65", true, false, {1, 1, 1}, from_xyz},
    {"xyz-d50", true, false, {1, 1, 1}, from_xyz_d50},
};

const tw_color_space *tw_color_space_named(const char *name, size_t length, bool predefined) {
    for (size_t i = 0; i < TW_COUNT(spaces); i++) {
        const tw_color_space *space = &spaces[i];
        if (space->predefined == predefined && strncasecmp(space->name, name, length) == 0 &&
            space->name[length] == '\0') {
            return space;
        }
    }
    return NULL;
}
