/* Describes C data by its fields. Printing, ordering, equality, hashing and field access follow from that. */
#include <kiln/kiln.h>
#include <stdio.h>

typedef struct {
  int32_t x, y;
} Point;

typedef struct {
  enum { DOT, CIRCLE, LINE } kind;
  union {
    double radius;
    Point ends[2];
  } as;
} Shape;

typedef struct {
  char name[16];
  Point at;
  Shape shape;
} Sprite;

static const kiln_field point_fields[] = {
    {"x", offsetof(Point, x), &kiln_int32_layout}, {"y", offsetof(Point, y), &kiln_int32_layout}, {0}};
static const kiln_layout point = {KILN_LAYOUT_STRUCT, sizeof(Point), "Point", .fields = point_fields};

static const kiln_layout two_points = {KILN_LAYOUT_ARRAY, sizeof(Point[2]), .item = &point};
static const kiln_field shape_cases[] = {{"Dot", 0, NULL},
                                         {"Circle", offsetof(Shape, as), &kiln_double_layout},
                                         {"Line", offsetof(Shape, as), &two_points},
                                         {0}};
static const kiln_layout shape = {KILN_LAYOUT_ENUM, sizeof(Shape), "Shape", .fields = shape_cases};

static const kiln_layout name = {KILN_LAYOUT_CHARS, .size = sizeof(char[16])};
static const kiln_field sprite_fields[] = {{"name", offsetof(Sprite, name), &name},
                                           {"at", offsetof(Sprite, at), &point},
                                           {"shape", offsetof(Sprite, shape), &shape},
                                           {0}};
static const kiln_layout sprite = {KILN_LAYOUT_STRUCT, sizeof(Sprite), "Sprite", .fields = sprite_fields};

static const char script[] =
    "fmt := import(\"fmt\"); meta := import(\"kiln/meta\")\n"
    "places := []\n"
    "for sprite in sprites { fmt.println(sprite); places = append(places, sprite.at) }\n"
    "fmt.println(meta.sort(meta.unique(places)))\n"
    "a := sprites[0]; b := sprites[2]\n"
    "fmt.println(a.at == b.at, \" \", meta.hash(a.at) == meta.hash(b.at), \" \", a.shape < b.shape)\n"
    "sprites[1].at.x += 40\n"
    "sprites[1].shape.Circle = 2.5\n";

int main(void) {
  const Sprite sprites[] = {{"sun", {8, 1}, {CIRCLE, {.radius = 1.5}}},
                            {"bee", {2, 5}, {DOT, {0}}},
                            {"ray", {8, 1}, {LINE, {.ends = {{0, 0}, {3, 4}}}}}};
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_allow_module(compiler, "fmt");
  kiln_allow_module(compiler, "kiln/meta");
  kiln_declare(compiler, "sprites");
  kiln_program* program = kiln_compile(compiler, "demo.tengo", script);
  kiln_context* k = kiln_context_new(program);

  kiln_set(k, "sprites", kiln_new_records(k, &sprite, sprites, 3));
  if (kiln_run(k) == KILN_OK) {
    size_t count;
    const Sprite* changed = kiln_to_records(k, kiln_get(k, "sprites"), &sprite, &count);
    printf("%s is at x=%d, with radius %g\n", changed[1].name, changed[1].at.x, changed[1].shape.as.radius);
  } else {
    fputs((program == NULL ? kiln_compiler_error(compiler) : kiln_last_error(k))->report, stderr);
  }
  kiln_context_free(k);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
  return 0;
}

// expect: Sprite(name="sun", at=Point(x=8, y=1), shape=Circle(1.5))
// expect: Sprite(name="bee", at=Point(x=2, y=5), shape=Dot)
// expect: Sprite(name="ray", at=Point(x=8, y=1), shape=Line([Point(x=0, y=0), Point(x=3, y=4)]))
// expect: [Point(x=2, y=5), Point(x=8, y=1)]
// expect: true true true
// expect: bee is at x=42, with radius 2.5
