/* Holds openapi.json to the declarations of the fields: names, types, ranges and defaults.
 * tests/api/openapi.test.js finds a described field that the service does not take. */
#include "api/resources/resource.h"
#include "support/unit.h"

/* A maximum this large only guards against overflow, and the description leaves it out. */
#define PRACTICAL_MAX 1e9

static json_t *schemas;

static json_t *resolve(json_t *schema) {
    const char *reference = json_string_value(json_object_get(schema, "$ref"));
    return reference ? resolve(json_object_get(schemas, strrchr(reference, '/') + 1)) : schema;
}

/* Every property that the schema, one of its alternatives, or one of its items can have. Where
 * alternatives share one, the last, which is the general form, counts. */
static void collect_properties(json_t *schema, json_t *out) {
    static const char *const lists[] = {"allOf", "oneOf", "anyOf"};
    if (!(schema = resolve(schema))) {
        return;
    }
    json_object_update(out, json_object_get(schema, "properties"));
    collect_properties(json_object_get(schema, "items"), out);
    for (size_t i = 0; i < COUNT(lists); i++) {
        json_t *list = json_object_get(schema, lists[i]);
        for (size_t k = 0; k < json_array_size(list); k++) {
            collect_properties(json_array_get(list, k), out);
        }
    }
}

static double number(json_t *schema, const char *key) {
    json_t *value = json_object_get(schema, key);
    return json_is_number(value)    ? json_number_value(value)
           : json_is_boolean(value) ? (double)json_is_true(value)
                                    : NAN;
}

static void check_range(const tw_field *field, json_t *schema) {
    double min = field->type == TW_FIELD_STEPS ? 1 : field->min;
    double described = fmax(number(schema, "minimum"), number(schema, "exclusiveMinimum"));
    ck_assert_msg(min <= -PRACTICAL_MAX || fabs(described - min) < 1e-9, "%s: minimum",
                  field->name);
    ck_assert_msg(field->type != TW_FIELD_POSITIVE || number(schema, "exclusiveMinimum") == 0,
                  "%s: exclusiveMinimum", field->name);
    ck_assert_msg(field->type == TW_FIELD_STEPS || field->max >= PRACTICAL_MAX ||
                      number(schema, "maximum") == field->max,
                  "%s: maximum", field->name);
    const char *type =
        field->type == TW_FIELD_NUMBER || field->type == TW_FIELD_POSITIVE ? "number" : "integer";
    ck_assert_pstr_eq(json_string_value(json_object_get(schema, "type")), type);
}

static void check_choices(const tw_field *field, json_t *schema) {
    json_t *items = resolve(json_object_get(schema, "items"));
    json_t *names = json_object_get(items ? items : schema, "enum");
    size_t count = 0;
    for (; field->choices[count]; count++) {
        size_t i = 0;
        while (i < json_array_size(names) &&
               strcmp(json_string_value(json_array_get(names, i)), field->choices[count]) != 0) {
            i++;
        }
        ck_assert_msg(i < json_array_size(names), "%s: no %s", field->name, field->choices[count]);
    }
    ck_assert_msg(count == json_array_size(names), "%s: too many choices", field->name);
}

static void check_default(const tw_field *field, json_t *schema) {
    const char *text = json_string_value(json_object_get(schema, "x-default"));
    if (field->choices) {
        ck_assert_pstr_eq(text, field->choices[(int)field->default_value]);
    } else if (!text) {
        ck_assert_msg(number(schema, "x-default") == field->default_value, "%s: default",
                      field->name);
    }
}

static void check_object(const tw_field *fields, json_t *schema);

static void check_fields(const tw_field *fields, json_t *properties) {
    for (const tw_field *field = fields; !tw_field_ends_table(field); field++) {
        if (field->include) {
            check_fields(field->include, properties);
            continue;
        }
        json_t *schema = resolve(json_object_get(properties, field->name));
        ck_assert_msg(schema, "openapi.json lacks %s", field->name);
        if (field->type >= TW_FIELD_NUMBER && field->type <= TW_FIELD_STEPS) {
            check_range(field, schema);
        }
        if (field->choices) {
            check_choices(field, schema);
        }
        if (field->has_default) {
            check_default(field, schema);
        }
        if (field->members) {
            check_object(field->members, schema);
        }
    }
}

static void check_object(const tw_field *fields, json_t *schema) {
    json_t *properties = json_object();
    collect_properties(schema, properties);
    check_fields(fields, properties);
    json_decref(properties);
}

static const struct {
    const tw_resource *resource;
    const char *schema;
} documents[] = {
    {&tw_path_resource, "PathDocument"},     {&tw_motion_resource, "MotionDocument"},
    {&tw_easing_resource, "EasingDocument"}, {&tw_morph_resource, "MorphDocument"},
    {&tw_scene_resource, "SceneDocument"},
};

START_TEST(openapi_describes_each_field_as_it_is_declared) {
    json_t *description = json_load_file("static/openapi.json", 0, NULL);
    schemas = json_object_get(json_object_get(description, "components"), "schemas");
    ck_assert_ptr_nonnull(schemas);
    check_object(documents[_i].resource->fields, json_object_get(schemas, documents[_i].schema));
    json_decref(description);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, openapi_describes_each_field_as_it_is_declared, 0, COUNT(documents));
}
