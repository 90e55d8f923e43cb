/* tweend: reads its settings, and does what they ask. */
#include "cli/run.h"
#include "http/server.h"
#include "http/setup/socket.h"

static bool act(const tw_options *options, tw_error *error) {
    if (options->help) {
        tw_options_help(stdout);
        return true;
    }
    if (options->version) {
        puts("tweend " TW_VERSION);
        return true;
    }
    if (options->check_health) {
        return tw_check_health(options->host, (unsigned)options->port, error);
    }
    tw_options_warn(stderr);
    return tw_serve(options, error);
}

int main(int argc, char **argv) {
    tw_options options;
    tw_error error = {0};
    if (!tw_options_read(argc, argv, &options, &error)) {
        fprintf(stderr, "tweend: %s\nSee tweend --help.\n", error.message);
        return TW_EXIT_USAGE;
    }
    if (options.run && !options.help) {
        return (int)tw_cli_run(&options);
    }
    if (!act(&options, &error)) {
        fprintf(stderr, "tweend: %s\n", error.message);
        return TW_EXIT_FAILURE;
    }
    return TW_EXIT_OK;
}
