/* The text of --help. */
#include "http/setup/option_table.h"
#include "http/setup/token.h"

#include <math.h>

static void print_bytes(FILE *out, double bytes) {
    static const char *const units[] = {"", "K", "M", "G"};
    int unit = 0;
    for (; unit < 3 && fmod(bytes, 1024) == 0; unit++) {
        bytes /= 1024;
    }
    fprintf(out, " (%.0f%s)", bytes, units[unit]);
}

static void print_default(FILE *out, const tw_option *option, const tw_options *defaults) {
    const void *field = (const char *)defaults + option->offset;
    if (option->kind == TW_OPTION_TEXT && *(const char *const *)field) {
        fprintf(out, " (%s)", *(const char *const *)field);
    } else if (option->kind == TW_OPTION_BYTES) {
        print_bytes(out, *(const double *)field);
    } else if (option->kind == TW_OPTION_COUNT || option->kind == TW_OPTION_REAL) {
        fprintf(out, " (%.15g)", *(const double *)field);
    }
}

void tw_options_help(FILE *out) {
    fputs("Usage: tweend [FLAG]...\n"
          "   or: tweend run ROUTE [FILE]... [NAME=VALUE]...\n"
          "Serves paths, motions, easings and morphs over HTTP, as data or as pictures.\n"
          "Open the URL that it prints for the editor and the API reference.\n"
          "\n"
          "run answers one request on standard output, with no daemon:\n"
          "  tweend run motion.gif ride.gpx play_for=8 > ride.gif\n"
          "Several files are keyframes, - is standard input, and NAME=@FILE sets a field\n"
          "from a file. It takes --quiet, and the flags from --max-body on.\n"
          "\n"
          "Flags, with their defaults on this machine:\n",
          out);
    tw_options defaults = tw_options_default();
    for (size_t i = 0; i < tw_option_count(); i++) {
        tw_option option = tw_option_at(i);
        char usage[sizeof(tw_variable)];
        snprintf(usage, sizeof usage, "%s %s", option.flag, option.argument ? option.argument : "");
        fprintf(out, "  --%-23s %s", usage, option.meaning);
        print_default(out, &option, &defaults);
        fputc('\n', out);
    }
    fputs("\n"
          "Each setting is also a variable: --max-body 8M is TWEEND_MAX_BODY=8M.\n"
          "The bearer token itself may be given as " TW_TOKEN_VARIABLE ".\n",
          out);
}
