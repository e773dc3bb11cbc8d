#include "harness/report/page.h"

#include "harness/report/caveats.h"
#include "harness/report/growth_wording.h"
#include "harness/report/reasons.h"
#include "harness/report/standings.h"
#include "harness/report/wording.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <stdlib.h>
#include <string.h>

static const char style[] =
    "body{font:16px/1.55 "
    "system-ui,sans-serif;color:#1c1c1c;background:#fff;max-width:60rem;margin:2.5rem "
    "auto;padding:0 1.25rem;overflow-wrap:break-word}\n"
    "h1{font-size:1.9rem;margin:0 0 .3rem}\n"
    "h2{font-size:1.3rem;margin:2.6rem 0 .6rem;padding-bottom:.25rem;border-bottom:1px solid "
    "#d5d5d5}\n"
    "h3{font-size:1.02rem;margin:1.3rem 0 .2rem}\n"
    "p,ul{margin:.4rem 0}a{color:#0062a0}\n"
    ".quiet{color:#5a5a5a;font-size:.92rem}\n"
    ".warning{background:#fdf1e7;border-left:4px solid #d55e00;padding:.5rem .8rem}\n"
    ".scroll{overflow-x:auto;margin:.8rem 0}\n"
    "table{border-collapse:collapse;font-size:.88rem;font-variant-numeric:tabular-nums}\n"
    "th,td{text-align:left;padding:.22rem 1.1rem .22rem 0;vertical-align:top}\n"
    "th{border-bottom:1px solid #888}td{border-bottom:1px solid #ececec}\n"
    ".number{text-align:right;white-space:nowrap}th.number{white-space:normal}\n"
    "figure{display:inline-block;width:100%;margin:.4rem 0;vertical-align:top}\n"
    "figure .scroll{margin:0}img{display:block;width:100%}.wide img{min-width:42rem}\n"
    "@media(min-width:44rem){.half{width:50%}}\n"
    "@media(max-width:44rem){.wide::before{content:'Scroll sideways for the rest of this figure.';"
    "color:#5a5a5a;font-size:.85rem}}\n"
    ".why::before{content:'Why: ';font-weight:600}\n"
    "td{white-space:nowrap}td.long{white-space:normal;min-width:10rem}\n"
    "summary{cursor:pointer;color:#0062a0;margin:.4rem 0}\n"
    "pre{background:#f5f5f5;padding:.8rem;overflow-x:auto;font-size:.85rem}\n";

void write_element(FILE *out, const char *tag, const char *text)
{
    fprintf(out, "<%s>", tag);
    write_html_text(out, text);
    fprintf(out, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

void begin_page(FILE *out, const char *title)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta "
          "name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
          out);
    write_element(out, "title", title);
    fprintf(out, "<style>\n%s</style>\n</head>\n<body>\n", style);
    write_element(out, "h1", title);
}

void end_page(FILE *out)
{
    fputs("</body>\n</html>\n", out);
}

/* Folded away where the lists together would bury the ranking. */
static void write_growths(FILE *out, const struct findings *findings, size_t family)
{
    const struct store *store = findings->store;
    enum { MOST_SHOWN = 8 };
    size_t told = 0;
    for (size_t v = 0; v < store->variant_count; v++) {
        char *growth = tell_growth(findings, family, v);
        if (growth && told++ == 0)
            fprintf(out,
                    "<details%s><summary>How the work grows with n vertices and m "
                    "edges</summary>\n<ul>\n",
                    store->variant_count * store->family_count <= MOST_SHOWN ? " open" : "");
        if (growth)
            write_element(out, "li", growth);
        free(growth);
    }
    fputs(told ? "</ul></details>\n" : "", out);
}

/* Frees the text, which may be empty or NULL. */
static void write_any(FILE *out, const char *tag, char *text)
{
    if (text && *text)
        write_element(out, tag, text);
    free(text);
}

void write_findings(FILE *out, const struct findings *findings)
{
    write_any(out, "p class=\"warning\"", tell_caveats(findings));
    write_any(out, "p", tell_overall(findings));
    for (size_t f = 0; f < findings->store->family_count; f++) {
        write_element(out, "h3", family_of(findings, f).name);
        write_any(out, "p", tell_winner(findings, f));
        write_any(out, "p class=\"why\"", tell_reasons(findings, f));
        write_growths(out, findings, f);
    }
}

static void write_base64(FILE *out, const unsigned char *bytes, size_t length)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < length; i += 3) {
        uint32_t group = 0;
        for (size_t j = i; j < i + 3; j++)
            group = group << 8 | (j < length ? bytes[j] : 0);
        for (size_t j = 0; j < 4; j++)
            fputc(i + j <= length ? digits[group >> (18 - 6 * j) & 63] : '=', out);
    }
}

/* As an image, the SVG can run nothing and its ids cannot clash with another's. */
void embed_figure(FILE *out, const struct figure *figure, const char *folder)
{
    char *path = format_text("%s/plots/%s.svg", folder, figure->stem);
    struct failure ignored = {0};
    size_t length;
    char *svg = read_file(path, &length, &ignored);
    if (svg) {
        char *caption = tell_figure(figure);
        fprintf(out, "<figure class=\"%s\"><div class=\"scroll\"><img alt=\"",
                is_wide(figure) ? "wide" : "half");
        write_html_text(out, figure->quantity);
        fputs(" on ", out);
        write_html_text(out, figure->analysis->family->name);
        fputs("\" src=\"data:image/svg+xml;base64,", out);
        write_base64(out, (const unsigned char *)svg, length);
        fputs("\"></div>", out);
        if (figure->is_profile || has_ratio_panel(figure))
            write_element(out, "figcaption class=\"quiet\"", caption);
        fputs("</figure>", out);
        free(caption);
    }
    free(svg);
    free(path);
}
