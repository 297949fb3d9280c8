#include "output/figure.h"

#include "base/names.h"
#include "output/catalog.h"
#include "output/escape.h"
#include "output/files.h"
#include "output/gnuplot.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const format_names[] = {"pdf", "png", "svg", NULL};
static const char *const extensions[] = {"pdf", "png", "dat", "gp"}; /* of a figure in a folder */

static kn_status append_script(kn_text *text, const char *name, kn_error *error) {
    char relative[NAME_MAX], path[PATH_MAX], block[4096];
    kn_format(relative, sizeof relative, "plots/%s.gp", name);
    KN_TRY(catalog_path(relative, path, error));
    FILE *file = fopen(path, "re");
    if (!file)
        return KN_FAIL(error, KN_IO_ERROR, "cannot read %s: %s", path, strerror(errno));
    kn_text_printf(text, "\n");
    while (!feof(file) && !ferror(file))
        kn_text_append(text, block, fread(block, 1, sizeof block, file));
    fclose(file);
    return KN_OK;
}

static void append_variable(kn_text *text, figure_variable variable) {
    kn_text_printf(text, "%s = ", variable.name);
    if (variable.text) {
        escape_gnuplot(text, variable.text);
    } else if (isfinite(variable.number)) {
        char number[32];
        kn_format(number, sizeof number, "%.15g", variable.number);
        kn_text_printf(text, "%s%s", number, strpbrk(number, ".e") ? "" : ".0"); /* 1/2 is 0 */
    } else {
        kn_text_printf(text, "NaN");
    }
    kn_text_printf(text, "\n");
}

/* All of the script but the paths `data` and `outputs`. `formats` is a list of words. */
static kn_status compose(const figure *drawing, const char *formats, kn_text *text,
                         kn_error *error) {
    const figure_variable own[] = {
        {"formats", formats},
        {"width", .number = drawing->width > 0 ? drawing->width : FIGURE_COLUMN},
        {"height", .number = drawing->height > 0 ? drawing->height : 6.4}};
    for (size_t i = 0; i < KN_COUNT(own); i++)
        append_variable(text, own[i]);
    for (const figure_variable *v = drawing->variables; v && v->name; v++)
        append_variable(text, *v);
    kn_text_printf(text, "\ndo for [format_number = 1:words(formats)] {\nreset\n");
    KN_TRY(append_script(text, "style", error));
    kn_text_printf(text, "\neval terminal(word(formats, format_number))\n"
                         "set output outputs[format_number]\n");
    KN_TRY(append_script(text, drawing->script, error));
    kn_text_printf(text, "\nunset multiplot\nunset output\n}\n"
                         "if (!exists('GPVAL_X_MIN')) { exit error 'nothing was plotted' }\n");
    return KN_OK;
}

/* Overwrites a PDF's date with blanks, so that equal figures are equal files. */
static void blank_date(kn_text *picture) {
    static const char key[] = "/CreationDate (";
    char *from = memmem(picture->data, picture->length, key, strlen(key));
    const char *to = from ? strchr(from, ')') : NULL;
    if (to)
        memset(from, ' ', (size_t)(to - from) + 1);
}

static kn_status render(const figure *drawing, const kn_text *script, size_t count,
                        kn_text *pictures, kn_error *error) {
    if (drawing->data->length == 0 && !drawing->data->failed)
        return KN_FAIL(error, KN_FAILED, "there is no data to draw");
    KN_TRY(gnuplot_run(script, drawing->data, count, pictures, error));
    for (size_t i = 0; i < count; i++) {
        if (pictures[i].length == 0)
            return KN_FAIL(error, KN_IO_ERROR, "gnuplot drew nothing");
        blank_date(&pictures[i]);
    }
    return KN_OK;
}

static kn_status part_path(const char *folder, const char *name, const char *extension,
                           char path[PATH_MAX], kn_error *error) {
    if (kn_format(path, PATH_MAX, "%s/%s.%s", folder, name, extension) >= PATH_MAX)
        return KN_FAIL(error, KN_IO_ERROR, "the path is too long; choose a shorter one");
    return KN_OK;
}

static kn_status write_part(const char *folder, const char *name, const char *extension,
                            const kn_text *content, kn_error *error) {
    char path[PATH_MAX];
    KN_TRY(part_path(folder, name, extension, path, error));
    return write_whole_file(path, content, error);
}

static kn_status write_script(const char *folder, const char *name, const kn_text *script,
                              kn_error *error) {
    kn_text text = {0};
    kn_text_printf(&text, "# To restyle the figure, edit this file and run gnuplot on it in this "
                          "folder. Sizes are in cm.\n");
    append_variable(&text, (figure_variable){"figure_name", name});
    kn_text_printf(&text,
                   "data = './'.figure_name.'.dat'\n"
                   "array outputs[2] = ['./'.figure_name.'.pdf', './'.figure_name.'.png']\n");
    kn_text_append(&text, script->data, script->length);
    const kn_status status = write_part(folder, name, "gp", &text, error);
    kn_text_free(&text);
    return status;
}

static kn_status draw_all(const figure *drawing, const char *folder, const char *name,
                          kn_text *script, kn_text pictures[2], kn_error *error) {
    KN_TRY(compose(drawing, "pdf png", script, error));
    KN_TRY(render(drawing, script, 2, pictures, error));
    KN_TRY(make_folder(folder, error));
    KN_TRY(write_part(folder, name, "dat", drawing->data, error));
    KN_TRY(write_script(folder, name, script, error));
    KN_TRY(write_part(folder, name, "pdf", &pictures[0], error));
    return write_part(folder, name, "png", &pictures[1], error);
}

kn_status figure_draw(const figure *drawing, const char *folder, const char *name,
                      kn_error *error) {
    kn_text script = {0}, pictures[2] = {{0}};
    const kn_status status = draw_all(drawing, folder, name, &script, pictures, error);
    if (status != KN_OK)
        kn_error_prefix(error, "cannot draw %s", name);
    kn_text_free(&script);
    kn_text_free(&pictures[0]);
    kn_text_free(&pictures[1]);
    return status;
}

kn_status figure_check_drawn(const char *folder, const char *name, kn_error *error) {
    for (size_t i = 0; i < KN_COUNT(extensions); i++) {
        char path[PATH_MAX];
        struct stat about;
        KN_TRY(part_path(folder, name, extensions[i], path, error));
        if (stat(path, &about) != 0 || about.st_size == 0)
            return KN_FAIL(error, KN_FAILED, "%s is missing or empty", path);
    }
    return KN_OK;
}

void figure_remove(const char *folder, const char *name) {
    char path[PATH_MAX];
    for (size_t i = 0; i < KN_COUNT(extensions); i++)
        if (part_path(folder, name, extensions[i], path, NULL) == KN_OK)
            unlink(path);
}

static kn_status format_of(const char *path, const char **format, kn_error *error) {
    const char *dot = strrchr(path, '.');
    const int index = dot ? kn_name_index(dot + 1, format_names) : -1;
    if (index < 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "cannot draw '%s': end the figure's name in .pdf, .png or .svg", path);
    *format = format_names[index];
    return KN_OK;
}

kn_status figure_draw_file(const figure *drawing, const char *path, kn_error *error) {
    const char *format;
    KN_TRY(format_of(path, &format, error));
    kn_text script = {0}, picture = {0};
    kn_status status = compose(drawing, format, &script, error);
    if (status == KN_OK)
        status = render(drawing, &script, 1, &picture, error);
    if (status == KN_OK)
        status = write_whole_file(path, &picture, error);
    kn_text_free(&script);
    kn_text_free(&picture);
    return status;
}

kn_status figure_check_gnuplot(kn_error *error) {
    kn_text script = {0};
    kn_text_printf(&script, "if (!strstrt(GPVAL_TERMINALS, 'pdfcairo')) { exit error 'it was built "
                            "without cairo; install the package gnuplot-nox' }\n");
    kn_status status = append_script(&script, "style", error);
    if (status == KN_OK)
        status = gnuplot_run(&script, &(kn_text){0}, 0, NULL, error);
    kn_text_free(&script);
    return status;
}

kn_status figure_check_file(const char *path, kn_error *error) {
    const char *format;
    KN_TRY(format_of(path, &format, error));
    KN_TRY(check_writable(path, error));
    return figure_check_gnuplot(error);
}
