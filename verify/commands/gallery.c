/* knudsen gallery */
#include "verify/benchmarks/gallery.h"
#include "cli/command.h"

typedef struct {
    const char *out;
} gallery_settings;

static kn_status run(const void *settings, const word_list *operands, kn_error *error) {
    (void)operands;
    return gallery_write(((const gallery_settings *)settings)->out, error);
}

const command gallery_command = {
    .name = "gallery",
    .summary = "Describe and draw every benchmark, with its error bar and outside values.",
    .example = "knudsen gallery --out catalogue",
    .options = (const option[]){{"out", "DIR", "for gallery.md and its pictures", OPTION_TEXT,
                                 offsetof(gallery_settings, out), .required = true},
                                {0}},
    .settings_size = sizeof(gallery_settings),
    .run = run};
