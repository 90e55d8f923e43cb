/* A name is split into words, at punctuation and where the letter case changes, and each word is
 * looked up: "GPSLatitude (deg)" is a qualifier, a role and a unit. */
#include "api/input/csv/names.h"

#include "base/array.h"
#include "base/vec.h"

/* Longer text is prose. */
#define MAX_NAME_SIZE 80
#define MAX_WORD_SIZE 24

/* Lists of words have a space on both sides of each. Where a name has several roles, as in
 * "x (longitude)" or "date/time", the first here holds. */
static const struct {
    tw_column_name name;
    const char *words;
} roles[] = {
    {{TW_COLUMN_LON, TW_NAME_EXACT, false},
     " lon lng long longitude longitud longitudine länge längengrad "},
    {{TW_COLUMN_LAT, TW_NAME_EXACT, false}, " lat latitude latitud latitudine breite breitengrad "},
    {{TW_COLUMN_X, TW_NAME_QUALIFIED, true}, " east easting eastings rechtswert "},
    {{TW_COLUMN_Y, TW_NAME_QUALIFIED, true}, " north northing northings hochwert "},
    {{TW_COLUMN_X, TW_NAME_EXACT, false}, " x "},
    {{TW_COLUMN_Y, TW_NAME_EXACT, false}, " y "},
    {{TW_COLUMN_X, TW_NAME_QUALIFIED, false}, " tx posx xpos xcoord "},
    {{TW_COLUMN_Y, TW_NAME_QUALIFIED, false}, " ty posy ypos ycoord "},
    {{TW_COLUMN_TIME, TW_NAME_EXACT, false},
     " t time times timestamp datetime zeit uhrzeit temps heure tiempo hora "},
    {{TW_COLUMN_DATE, TW_NAME_EXACT, false}, " date datum fecha "},
    {{TW_COLUMN_TIME, TW_NAME_QUALIFIED, false},
     " elapsed epoch utc ts seconds secs sec millis milliseconds "},
};

static const struct {
    tw_column_role role;
    const char *name;
} whole_names[] = {
    {TW_COLUMN_SUBPATH, "subpath"},      {TW_COLUMN_SUBPATH, "ring"},
    {TW_COLUMN_SUBPATH, "track_seg_id"}, {TW_COLUMN_EAST_WEST, "e/w"},
    {TW_COLUMN_NORTH_SOUTH, "n/s"},
};

static const char qualifiers[] =
    " pos position pose location loc coord coords coordinate coordinates point center centre axis "
    "gps gnss utm world global local map ref field decimal wgs 84 unix stamp iso 8601 in ";

static const struct {
    tw_column_role role; /* the first of its pair */
    double size;
    const char *words;
} units[] = {
    {TW_COLUMN_X, 1, " m meter meters metre metres px pixel pixels "},
    {TW_COLUMN_X, 1e3, " km "},
    {TW_COLUMN_X, 1e-2, " cm "},
    {TW_COLUMN_X, 1e-3, " mm "},
    {TW_COLUMN_X, 0.3048, " ft feet "},
    {TW_COLUMN_X, 0.0254, " inch inches "},
    {TW_COLUMN_LON, 1, " deg degree degrees dd ° "},
    {TW_COLUMN_LON, TW_DEGREES, " rad radians "},
    {TW_COLUMN_LON, 180 / 2147483648.0, " semicircles "},
    {TW_COLUMN_LON, 1e-7, " e7 "},
    {TW_COLUMN_TIME, 1, " s sec secs second seconds "},
    {TW_COLUMN_TIME, 1e-3, " ms msec millis milliseconds "},
    {TW_COLUMN_TIME, 1e-6, " us µs μs usec micros microseconds "},
    {TW_COLUMN_TIME, 1e-9, " ns nsec nanos nanoseconds "},
    {TW_COLUMN_TIME, 60, " min mins minutes "},
    {TW_COLUMN_TIME, 3600, " h hr hrs hours "},
    {TW_COLUMN_TIME, 86400, " d days "},
};

/* In lower case, with a space on both sides. */
typedef struct word {
    char text[MAX_WORD_SIZE + 3];
} word;

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

static bool is_in_word(char c) {
    return is_upper(c) || is_lower(c) || (c >= '0' && c <= '9') || (unsigned char)c >= 0x80;
}

static bool take_word(tw_text *text, word *out) {
    while (text->size > 0 && !is_in_word(text->bytes[0])) {
        *text = tw_text_after(*text, 1);
    }
    const char *at = text->bytes;
    *out = (word){" "};
    size_t length = 0;
    for (; length < text->size && length < MAX_WORD_SIZE && is_in_word(at[length]); length++) {
        bool lower_next = length + 1 < text->size && is_lower(at[length + 1]);
        if (length > 0 && is_upper(at[length]) && (is_lower(at[length - 1]) || lower_next)) {
            break;
        }
        out->text[length + 1] = (char)(is_upper(at[length]) ? at[length] - 'A' + 'a' : at[length]);
    }
    out->text[length + 1] = ' ';
    *text = tw_text_after(*text, length);
    return length > 0;
}

static double unit_of(const word *unit, tw_column_role role) {
    for (size_t i = 0; i < TW_COUNT(units); i++) {
        if (units[i].role / 2 == role / 2 && strstr(units[i].words, unit->text)) {
            return units[i].size;
        }
    }
    return 0;
}

double tw_column_unit(tw_text text, tw_column_role role) {
    double size = 0;
    text = tw_text_head(text, MAX_NAME_SIZE);
    for (word next; take_word(&text, &next);) {
        size = unit_of(&next, role) > 0 ? unit_of(&next, role) : size;
    }
    return size;
}

static size_t role_index(const word *name) {
    size_t i = 0;
    while (i < TW_COUNT(roles) && !strstr(roles[i].words, name->text)) {
        i++;
    }
    return i;
}

tw_column_name tw_column_name_read(tw_text name) {
    for (size_t i = 0; i < TW_COUNT(whole_names); i++) {
        if (tw_text_is(name, whole_names[i].name)) {
            return (tw_column_name){whole_names[i].role, TW_NAME_EXACT, false};
        }
    }
    size_t first = TW_COUNT(roles);
    word next;
    for (tw_text rest = name; name.size <= MAX_NAME_SIZE && take_word(&rest, &next);) {
        first = role_index(&next) < first ? role_index(&next) : first;
    }
    if (first == TW_COUNT(roles)) {
        return (tw_column_name){0};
    }
    tw_column_name found = roles[first].name;
    for (tw_text rest = name; take_word(&rest, &next);) {
        if (role_index(&next) == TW_COUNT(roles) && unit_of(&next, found.role) == 0) {
            tw_certainty left =
                strstr(qualifiers, next.text) ? TW_NAME_QUALIFIED : TW_NAME_POSSIBLE;
            found.certainty = left < found.certainty ? left : found.certainty;
        }
    }
    return found;
}

bool tw_is_summary_label(tw_text cell) {
    word first;
    word second;
    return take_word(&cell, &first) && !take_word(&cell, &second) &&
           strstr(" total totals sum average avg mean median summe gesamt mittelwert ", first.text);
}
